import { dirname, join, relative } from 'node:path';
import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { encodePath, hasProtocol, safeDecode, splitHref } from '../../model/urls';
import type { BrokenUrlHook, Severity } from '../../site/config/site-schema';
import { type FileContext, getFileContext } from '../file-context';

function candidatePaths(name: string, { path, roots, siteFolder }: FileContext): string[] {
  if (name.startsWith('@site/')) return [join(siteFolder, name.slice('@site/'.length))];
  const fromRoots = [...roots, siteFolder].map((root) => join(root, name));
  if (name.startsWith('/')) return fromRoots;
  const beside = join(dirname(path), name);
  // A translated page may link to a neighbour that has no translation.
  const ownRoot = roots.find((root) => path.startsWith(root));
  const inOtherRoots = ownRoot ? roots.map((root) => join(root, relative(ownRoot, beside))) : [];
  return [beside, ...inOtherRoots, ...(/^\.\.?\//.test(name) ? [] : fromRoots)];
}

function isMarkdownFileLink(href: string): boolean {
  const { path } = splitHref(href);
  return !hasProtocol(path) && /\.mdx?$/i.test(path);
}

/** The URL of the page that is made from the Markdown file which a link names. */
export function linkedPageUrl(href: string, context: FileContext): string | undefined {
  if (!isMarkdownFileLink(href)) return undefined;
  const { path, rest } = splitHref(href);
  let url: string | undefined;
  for (const candidate of candidatePaths(safeDecode(path), context)) url ??= context.pageUrl(candidate);
  return url && encodePath(url) + rest;
}

/** Rewrites a link to a Markdown file to the URL of that page. */
export function pageLinks(onBroken: Severity | BrokenUrlHook): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const context = getFileContext(file);
    visit(tree, (node) => {
      if (node.type !== 'link' && node.type !== 'definition') return;
      const line = node.position?.start.line;
      if (isMarkdownFileLink(node.url)) {
        const url = linkedPageUrl(node.url, context);
        if (url) node.url = url;
        else if (typeof onBroken === 'function')
          node.url = onBroken({ sourceFilePath: context.path, url: node.url, node }) ?? node.url;
        else if (onBroken !== 'ignore') {
          const level = onBroken === 'throw' ? 'error' : 'warning';
          context.report({
            level,
            line,
            broken: true,
            cause: `The link "${node.url}" does not lead to a published page`,
            remedy: 'Correct the path, or put "pathname://" before it.',
          });
        }
      }
      context.found.links.push({ url: node.url, line });
    });
  };
}
