import { createProcessor, nodeTypes } from '@mdx-js/mdx';
import remarkComment from '@slorber/remark-comment';
import type { Root } from 'hast';
import type { Root as MdastRoot } from 'mdast';
import rehypeRaw from 'rehype-raw';
import remarkDirective from 'remark-directive';
import remarkEmoji from 'remark-emoji';
import remarkGfm from 'remark-gfm';
import type { PluggableList } from 'unified';
import { VFile } from 'vfile';
import type { ContentOptions } from '../site/config/content-options';
import type { SiteConfig } from '../site/config/site-schema';
import type { FileContext } from './file-context';
import { parseNatively } from './native-parser';
import { admonitionKeywords, admonitions } from './remark/admonitions';
import { blockFaults } from './remark/block-faults';
import { codeMeta } from './remark/code-meta';
import { contentTitle } from './remark/content-title';
import { headingIds } from './remark/heading-ids';
import { localFiles } from './remark/local-files';
import { pageLinks } from './remark/page-links';
import { specialElements } from './remark/special-elements';
import { strayDirectives } from './remark/stray-directives';
import { videos } from './remark/videos';

const SYNTAX: PluggableList = [remarkDirective, remarkGfm, remarkComment];

export type Format = 'md' | 'mdx';

export type Parser = (text: string, frontMatter: object, context: FileContext) => Promise<Root>;

/** A plugin that was loaded with `require` may be the module that holds it. */
function unwrapped(plugins: PluggableList): PluggableList {
  const unwrap = (plugin: unknown): unknown => (plugin as { default?: unknown }).default ?? plugin;
  return plugins
    .filter(Boolean)
    .map((entry) => (Array.isArray(entry) ? [unwrap(entry[0]), ...entry.slice(1)] : unwrap(entry))) as PluggableList;
}

function remarkSteps(format: Format, config: SiteConfig, options: ContentOptions): PluggableList {
  const { markdown } = config;
  return [
    ...unwrapped(options.beforeDefaultRemarkPlugins),
    ...SYNTAX.filter((plugin) => format === 'mdx' || plugin !== remarkComment),
    blockFaults,
    [admonitions, admonitionKeywords(options.admonitions)],
    [headingIds, markdown.anchors],
    contentTitle,
    ...(markdown.emoji ? [remarkEmoji] : []),
    [specialElements, markdown],
    [localFiles, markdown.hooks.onBrokenMarkdownImages ?? 'throw'],
    [pageLinks, markdown.hooks.onBrokenMarkdownLinks ?? config.onBrokenMarkdownLinks],
    () => videos(config.embedVideos),
    ...unwrapped(options.remarkPlugins),
    strayDirectives,
    codeMeta,
  ];
}

/** Takes the finished tree out of the pipeline, which then has nothing left to turn into code. */
function keepTree(): (tree: Root, file: VFile) => Root {
  return (tree, file) => {
    file.data.tree = tree;
    return { type: 'root', children: [] };
  };
}

/** Markdown to an HTML tree, through Carrel's steps and the site's own. JSX and expressions stay in the tree. */
export function createParser(format: Format, config: SiteConfig, options: ContentOptions): Parser {
  const processor = createProcessor({
    format,
    remarkPlugins: remarkSteps(format, config, options),
    remarkRehypeOptions: config.markdown.remarkRehypeOptions,
    rehypePlugins: [
      ...(format === 'md' ? ([[rehypeRaw, { passThrough: nodeTypes }]] as PluggableList) : []),
      ...unwrapped(options.beforeDefaultRehypePlugins),
      ...unwrapped(options.rehypePlugins),
      keepTree,
    ],
  });
  // A site's plugin that adds syntax, such as maths, needs the parser that it was written for.
  const syntaxOf = (one: typeof processor): number | undefined =>
    (one.freeze().data() as { micromarkExtensions?: unknown[] }).micromarkExtensions?.length;
  const hasPlainSyntax =
    format === 'mdx' && syntaxOf(processor) === syntaxOf(createProcessor({ remarkPlugins: SYNTAX }));
  const slow = (text: string | VFile): MdastRoot => processor.parse(text);

  return async (value, frontMatter, carrel) => {
    const file = new VFile({ value, path: carrel.path, data: { frontMatter, carrel, compilerName: 'server' } });
    await processor.run(((hasPlainSyntax && parseNatively(value, slow)) || slow(file)) as never, file);
    return file.data.tree as Root;
  };
}
