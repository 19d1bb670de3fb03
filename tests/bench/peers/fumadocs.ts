import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { makeSite } from '../../support/site';
import { served } from '../commands';
import { addressOf } from '../generate';
import { install, NEXT, NEXT_START, nextBuild, SECRET, signedIn } from './common';

const FILES = {
  'package.json': { type: 'module' },
  'next.config.mjs': `import { createMDX } from 'fumadocs-mdx/next';
    export default createMDX()({ typescript: { ignoreBuildErrors: true }, experimental: { turbopackFileSystemCacheForBuild: false, turbopackSourceMaps: false } });`,
  'source.config.ts': `import { defineConfig, defineDocs } from 'fumadocs-mdx/config';
    export const docs = defineDocs({ dir: 'docs', docs: { async: true } });
    export default defineConfig({ mdxOptions: { remarkImageOptions: false } });`,
  'source.js': `import { loader } from 'fumadocs-core/source';
    import { docs } from './.source/server';
    export const source = loader({ baseUrl: '/docs', source: docs.toFumadocsSource() });`,
  'app/layout.js': `import 'fumadocs-ui/style.css';
    import { DocsLayout } from 'fumadocs-ui/layouts/docs';
    import { RootProvider } from 'fumadocs-ui/provider/next';
    import { source } from '../source';
    export default ({ children }) => (
      <html lang="en"><body><RootProvider><DocsLayout tree={source.getPageTree()}>{children}</DocsLayout></RootProvider></body></html>
    );`,
  'app/docs/[...slug]/page.js': `import { DocsBody, DocsPage, DocsTitle } from 'fumadocs-ui/layouts/docs/page';
    import components from 'fumadocs-ui/mdx';
    import { jwtVerify } from 'jose';
    import { cookies } from 'next/headers';
    import { source } from '../../../source';
    export default async function Page({ params }) {
      await jwtVerify((await cookies()).get('session').value, new TextEncoder().encode(${JSON.stringify(SECRET)}));
      const { data } = source.getPage((await params).slug);
      const { body: Body, toc } = await data.load();
      return <DocsPage toc={toc}><DocsTitle>{data.title}</DocsTitle><DocsBody><Body components={{ ...components, img: 'img' }} /></DocsBody></DocsPage>;
    }`,
};

/** Fumadocs with its own docs layout. Each page checks a signed cookie, and asks no database. */
export async function buildFumadocs(site: string, pages: number) {
  const folder = makeSite(FILES);
  cpSync(join(site, 'docs'), join(folder, 'docs'), { recursive: true });
  // The last major version of its compiler that runs on Node 20.
  await install(folder, [...NEXT, 'fumadocs-core@16.19', 'fumadocs-ui@16.19', 'fumadocs-mdx@14', 'jose']);
  const first = await nextBuild(folder);
  const headers = await signedIn();
  return { first, headers, serve: () => served(NEXT_START, folder, { path: addressOf(0, pages), headers }) };
}
