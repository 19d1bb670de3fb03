import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { globSync } from 'tinyglobby';
import { OPERATIONS } from '../../../lib/admin/operations';
import { DISCOVERY_DOCUMENTS } from '../../../lib/http/oauth-paths';
import { ROOT } from '../../support/site';

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

const found = (...patterns: string[]) => globSync(patterns, { cwd: ROOT, ignore: ['lib/db/generated/**'] });
const textOf = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, first]) => first);

function methodsOf(file: string): string[] {
  if (!/\/route\.\w+$/.test(file)) return ['GET'];
  const { outputs } = buildSync({
    entryPoints: [join(ROOT, file)],
    format: 'esm',
    write: false,
    metafile: true,
  }).metafile;
  const names = Object.values(outputs).flatMap(({ exports }) => exports);
  // An `export *` shows no names, and then has to be decided like any other.
  return names.length === 0 ? ['*'] : names.filter((name) => METHODS.includes(name));
}

function routes(): string[] {
  const exports = matches(/EXPORTS = \{([^}]*)/.exec(textOf('lib/admin/routes.ts'))?.[1] ?? '', /([\w-]+)'?:/g);
  return found('app/**/{page,route}.*').flatMap((file) => {
    const path = file.replace(/^app|\/\([^/]*\)|\/\w+\.\w+$/g, '') || '/';
    // Every URL that no other route has is rewritten to this one.
    if (path === '/~page') return 'GET /[[...path]]';
    return methodsOf(file).flatMap((method) => {
      if (path !== '/api/admin/[name]') return `${method} ${path}`;
      if (method === 'POST') return Object.keys(OPERATIONS);
      return exports.map((name) => `${method} /api/admin/${name}`);
    });
  });
}

/** Next serves these too, with no `page` or `route` file. */
function otherDoors(): string[] {
  return [
    ...found('{public,pages}/**', 'app/**/{sitemap,robots,manifest,favicon,*icon*,opengraph-image*,twitter-image*}.*'),
    ...found('{app,lib}/**/*.{ts,tsx}').filter((file) => /^\s*['"]use server['"]/m.test(textOf(file))),
    ...Object.entries(DISCOVERY_DOCUMENTS).map(([name, subject]) => `GET /.well-known/${name}${subject}`),
    'GET /_next/image',
    '/_next/static',
  ];
}

const STORED_KINDS = { open: 'open files', site: 'theme code', place: 'static files', 'FileUse[]': 'used files' };

function kindsOfFile(): string[] {
  const stored = /^ *readers: (.*);/m.exec(textOf('lib/model/manifest.ts'))?.[1].replaceAll("'", '').split(' | ') ?? [];
  const made = found('lib/reading/**/*.ts').flatMap((file) =>
    matches(textOf(file), /'\/?([\w-]+\.(?:txt|xml|json))'/g),
  );
  // The last two are matched by patterns.
  return [...stored.map((kind) => STORED_KINDS[kind] ?? kind), ...made, 'llms-full.txt', 'PAGE.md'];
}

/** All that the app serves, as its source shows it, by the names that the reference uses. */
export function served(): string[] {
  return [...new Set([...routes(), ...otherDoors(), ...kindsOfFile()])].sort();
}
