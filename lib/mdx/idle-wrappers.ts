import type { RootContent } from 'hast';
import { ContentFault } from './content-fault';
import type { ParsedFile } from './markdown-file';
import type { PageRenderer } from './page-renderer';
import { gatedNodes } from './render/gates';

const SAMPLE = 'carrel-sample';

/** Whether a component puts its children in a restricted block. One that lacks the roles it passes on shows it by failing. */
async function restricts(name: string, renderer: PageRenderer, parsed: ParsedFile, path: string): Promise<boolean> {
  const block: RootContent = {
    type: 'mdxJsxFlowElement',
    name,
    attributes: [],
    children: [{ type: 'text', value: SAMPLE }],
  };
  const { nodes, host } = await renderer.aside(block, parsed, path);
  return (
    host.faults.some(({ cause }) => cause.includes('<Restricted>')) ||
    [...gatedNodes(nodes)].some(([node, gates]) => gates.length > 0 && node.type === 'text' && node.value === SAMPLE)
  );
}

/** Refuses a restricted block under another name wherever `<Restricted>` itself is refused for hiding nothing. */
export async function refuseIdleWrappers(renderer: PageRenderer, page: ParsedFile): Promise<void> {
  const { job, bench, modules, scope } = renderer;
  for (const { path, findings } of [{ path: job.source.path, findings: page.findings }, ...modules]) {
    if (!findings?.doubts.length) continue;
    const parsed =
      findings === page.findings ? page : await bench.markdown.parsePartial(path, bench.markdownScope(scope));
    for (const { component, fault } of findings.doubts)
      if (await restricts(component, renderer, parsed, path))
        throw new ContentFault(fault.cause, fault.remedy ?? '', fault);
  }
}
