import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { isFile } from '../../site/files';
import { ContentFault } from '../content-fault';

type Processor = (plugins: unknown[]) => { process(css: string, options: { from: string }): Promise<{ css: string }> };

const USES_TAILWIND = /@(tailwind|apply|reference)\b|@import\s+["']tailwindcss/;

/** Runs the site's own Tailwind over a stylesheet that asks for it. */
export async function postProcess(css: string, path: string, siteFolder: string): Promise<string> {
  if (!USES_TAILWIND.test(css)) return css;
  const fromSite = createRequire(join(siteFolder, 'index.js'));
  const installed = ['@tailwindcss/postcss', 'tailwindcss'].find((name) => {
    try {
      return Boolean(fromSite.resolve(name));
    } catch {
      return false;
    }
  });
  if (!installed)
    throw new ContentFault(
      'This stylesheet needs Tailwind',
      'Run "npm install tailwindcss @tailwindcss/postcss" in the site folder.',
    );
  const postcss = createRequire(fromSite.resolve(installed))('postcss') as Processor;
  const config = ['js', 'ts', 'cjs', 'mjs'].map((ending) => join(siteFolder, `tailwind.config.${ending}`)).find(isFile);
  // Tailwind 3 counts its `content` patterns from the working folder unless it is told otherwise.
  const written = installed === 'tailwindcss' && config ? fromSite('tailwindcss/loadConfig')(config) : undefined;
  const patterns: unknown[] = written?.content?.files ?? written?.content ?? [];
  const content = patterns.map((pattern) => (typeof pattern === 'string' ? resolve(siteFolder, pattern) : pattern));
  const plugin = fromSite(installed)(written ? { ...written, content } : { base: siteFolder });
  return (await postcss([plugin]).process(css, { from: path })).css;
}
