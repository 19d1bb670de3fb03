import { createHash } from 'node:crypto';
import type { Files } from '../../support/site';

/** Words that only a reader of `docs/hr` may find. */
export const SECRET = { text: 'quillwort', image: 'bladderwrack', code: 'pipewort' };

/** Larger than the 4.5 MB that Vercel allows a response that is not streamed. */
export const LARGE_FILE = createHash('shake256', { outputLength: 6_000_000 }).update('film').digest();

export const SITE: Files = {
  'docusaurus.config.js': "module.exports = { title: 'Handbook', url: 'https://docs.example.com', baseUrl: '/' };",
  'docs/welcome.md': '# Welcome\n\nEvery member reads about samphire.',
  'docs/hr/_category_.json': { access: ['hr'] },
  'docs/hr/pay.mdx': `import Counter from '@site/src/components/Counter';

# Pay

The bands are ${SECRET.text}.

![Chart](./chart.svg)

[Film](./film.mp4)

<Counter label="${SECRET.code}" />
`,
  'docs/hr/chart.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>${SECRET.image}</title></svg>`,
  'docs/hr/film.mp4': LARGE_FILE,
  'src/components/Counter.jsx': `import { useState } from 'react';
export default function Counter({ label }) {
  const [count, setCount] = useState(41);
  return <button id="counter" onClick={() => setCount(count + 1)}>{\`\${label} \${count}\`}</button>;
}`,
};

/** Pages of about 6 kB each, with words that differ from page to page. */
export function manyPages(count: number): Files {
  const word = (seed: string): string => createHash('md5').update(seed).digest('hex').slice(0, 3).replace(/\d/g, 'e');
  const section = (page: number, at: number): string =>
    `## Part ${at}\n\n${Array.from({ length: 240 }, (_, index) => word(`${page} ${at} ${index}`) + (index % 7)).join(' ')}\n`;
  return Object.fromEntries(
    Array.from({ length: count }, (_, page) => [
      `docs/archive/group-${page % 40}/page-${page}.md`,
      `# Page ${page}\n\n${[1, 2, 3, 4, 5].map((at) => section(page, at)).join('\n')}`,
    ]),
  );
}
