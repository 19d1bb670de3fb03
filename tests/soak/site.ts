import { type Files, makeSite } from '../support/site';

/** A folder that is opened by a role, or by a grant to one person. Each of its texts and pictures has its mark. */
export interface Area {
  name: string;
  openedBy: 'role' | 'grant';
  mark: string;
}

export const PAGES_IN_AREA = 25;

export const AREAS: Area[] = ['alder', 'birch', 'cedar', 'elm', 'fir', 'hazel'].map((name, at) => ({
  name,
  openedBy: at % 2 === 0 ? 'role' : 'grant',
  mark: `zq${name}qz`,
}));

function filesOf({ name, mark }: Area): Files {
  const pages = Array.from({ length: PAGES_IN_AREA }, (_, at) => [
    `docs/${name}/page-${at}.md`,
    `# Page ${at} of ${mark}\n\n![Chart](/${name}.svg)\n\n${`Notes on ${name}, such as ${mark}.\n\n`.repeat(40)}`,
  ]);
  return {
    ...Object.fromEntries(pages),
    [`docs/${name}/_category_.json`]: { label: `All of ${mark}`, access: name },
    [`static/${name}.svg`]: `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>${mark}</title></svg>`,
  };
}

export function soakSite(): string {
  const blocks = AREAS.filter(({ openedBy }) => openedBy === 'role').map(
    ({ name, mark }) => `<Restricted roles={['${name}']}>\n\nA block with ${mark}.\n\n</Restricted>`,
  );
  return makeSite(Object.assign({ 'docs/intro.mdx': `# Welcome\n\n${blocks.join('\n\n')}` }, ...AREAS.map(filesOf)));
}
