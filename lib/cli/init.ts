import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { rootFolder } from '../util/paths';
import { printStatus } from '../util/progress';
import { UserError } from '../util/user-error';

const HOST_FILES = {
  vercel: { ignore: '.vercelignore', files: ['vercel.json'] },
  docker: { ignore: '.dockerignore', files: ['Dockerfile', 'compose.yaml'] },
};

export interface InitOptions {
  site: string;
  deploy?: keyof typeof HOST_FILES;
}

const GITIGNORE_ENTRIES = ['node_modules/', '.carrel/', '.vercel/', '.env', '.env.*', '*.carrel.jsonl'];

function readTemplate(name: string): string {
  return readFileSync(join(rootFolder(), name), 'utf8');
}

function appendMissingLines(file: string, wanted: string[]): void {
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const existingLines = text.split('\n').map((line) => line.trim());
  const missing = wanted.filter((line) => line && !existingLines.includes(line));
  if (missing.length === 0) return;
  appendFileSync(file, `${/[^\n]$/.test(text) ? '\n' : ''}${missing.join('\n')}\n`);
  printStatus(`${text ? 'Added to' : 'Wrote'} ${file}.`);
}

function writeStarter(site: string): void {
  const name = relative('.', site) || 'this folder';
  if (
    existsSync(site) &&
    readdirSync(site).some((entry) => !/^(\.|node_modules$|package(-lock)?\.json$)|\.tgz$/.test(entry))
  ) {
    printStatus(`The site in ${name} is left as it is.`);
    return;
  }
  cpSync(join(rootFolder(), 'lib/deploy/starter'), site, { recursive: true });
  printStatus(`Wrote a starter site in ${name}.`);
}

/** Vercel runs this script in place of `build`, which in a Docusaurus repository would publish every page. */
function addVercelScript(): void {
  const text = existsSync('package.json') ? readFileSync('package.json', 'utf8') : '{}';
  const project = JSON.parse(text);
  const script = project.scripts?.['vercel-build'];
  if (script?.includes('--target vercel')) return;
  if (script) throw new UserError('package.json has a "vercel-build" script already. Remove it, and run this again.');
  project.scripts = { ...project.scripts, 'vercel-build': 'carrel build --target vercel' };
  writeFileSync('package.json', `${JSON.stringify(project, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`);
  printStatus('Added the script "vercel-build" to package.json.');
}

function writeHostFiles(host: keyof typeof HOST_FILES): void {
  const { ignore, files } = HOST_FILES[host];
  const conflicting = files.filter((name) => existsSync(name) && readFileSync(name, 'utf8') !== readTemplate(name));
  if (conflicting.length > 0)
    throw new UserError(`Carrel needs its own ${conflicting.join(' and ')}. Move yours away, and run this again.`);
  if (host === 'vercel') addVercelScript();
  appendMissingLines(ignore, readTemplate(ignore).split('\n'));
  for (const name of files.filter((file) => !existsSync(file))) {
    writeFileSync(name, readTemplate(name));
    printStatus(`Wrote ${name}.`);
  }
}

/** A project's own `.env.example` may hold anything, so only the one that Carrel writes is let into git. */
function writeEnvExample(): string[] {
  if (existsSync('.env.example')) return [];
  writeFileSync('.env.example', readTemplate('.env.example'));
  printStatus('Wrote .env.example.');
  return ['!.env.example'];
}

/** Adds what is missing, and replaces nothing. */
export function init({ site, deploy }: InitOptions): void {
  if (deploy) writeHostFiles(deploy);
  writeStarter(site);
  appendMissingLines('.gitignore', [...GITIGNORE_ENTRIES, ...writeEnvExample()]);
  if (!deploy) printStatus('Serve it with: npx carrel start');
}
