import type { Loader } from 'esbuild';
import { readText } from '../../site/read-text';
import type { Findings } from '../markdown-file';
import type { WrittenHeading } from '../toc';
import { dataModule, IS_MARKDOWN, IS_SCRIPT } from './data-modules';
import { compileStylesheet, IS_STYLESHEET, type StyleContext } from './styles';

/** A file as code, with what it brings to a page that uses it. */
export interface ModuleSource {
  path: string;
  code: string;
  loader: Loader;
  inputs: string[];
  style?: { css: string; urls: string[] };
  findings?: Findings;
  headings?: WrittenHeading[];
  isPackage?: boolean;
}

export interface SourceContext extends StyleContext {
  partial(path: string): Promise<Pick<ModuleSource, 'code' | 'findings' | 'headings'>>;
}

export async function moduleSource(
  path: string,
  as: 'text' | 'url' | undefined,
  context: SourceContext,
): Promise<ModuleSource> {
  const file = { path, inputs: [path], loader: 'js' as const };
  if (!as && IS_MARKDOWN.test(path)) return { ...file, ...(await context.partial(path)) };
  if (!as && IS_SCRIPT.test(path)) {
    const typed = /x$/i.test(path) ? 'tsx' : 'ts';
    return { ...file, code: readText(path), loader: /\.[cm]?tsx?$/i.test(path) ? typed : 'jsx' };
  }
  if (!as && IS_STYLESHEET.test(path)) {
    const { code, inputs, ...style } = await compileStylesheet(path, context);
    return { ...file, code, inputs, style };
  }
  return { ...file, code: dataModule(path, as, context.assetUrl) };
}
