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
import { noteFormulaSources, restoreFormulaSources } from './rehype/formula-sources';
import { rawHtmlFiles } from './rehype/raw-html-files';
import { admonitionKeywords, admonitions } from './remark/admonitions';
import { checkRestrictedBlocks } from './remark/check-restricted-blocks';
import { codeMeta } from './remark/code-meta';
import { contentTitle } from './remark/content-title';
import { headingIds } from './remark/heading-ids';
import { localFiles } from './remark/local-files';
import { pageLinks } from './remark/page-links';
import { specialElements } from './remark/special-elements';
import { strayDirectives } from './remark/stray-directives';
import { videos } from './remark/videos';

const SYNTAX_PLUGINS: PluggableList = [remarkDirective, remarkGfm, remarkComment];

export type Format = 'md' | 'mdx';

export type Parser = (text: string, frontMatter: object, context: FileContext) => Promise<Root>;

/** A site's own copy of a plugin that Carrel runs anyway stands for Carrel's, so that its options apply to that one. */
function asBuiltIn(plugin: unknown): unknown {
  const name = typeof plugin === 'function' ? plugin.name : '';
  return name === 'remarkGfm' ? remarkGfm : name === 'remarkDirective' ? remarkDirective : plugin;
}

/** A plugin loaded with `require` may be a module object, with the plugin as its default export. */
function unwrapDefaultExports(plugins: PluggableList): PluggableList {
  const unwrap = (plugin: unknown): unknown => asBuiltIn((plugin as { default?: unknown }).default ?? plugin);
  return plugins
    .filter(Boolean)
    .map((entry) => (Array.isArray(entry) ? [unwrap(entry[0]), ...entry.slice(1)] : unwrap(entry))) as PluggableList;
}

function remarkPipeline(format: Format, config: SiteConfig, options: ContentOptions): PluggableList {
  const { markdown } = config;
  return [
    ...unwrapDefaultExports(options.beforeDefaultRemarkPlugins),
    ...SYNTAX_PLUGINS.filter((plugin) => format === 'mdx' || plugin !== remarkComment),
    checkRestrictedBlocks,
    [admonitions, admonitionKeywords(options.admonitions)],
    [headingIds, markdown.anchors],
    contentTitle,
    ...(markdown.emoji ? [remarkEmoji] : []),
    [specialElements, markdown],
    [localFiles, markdown.hooks.onBrokenMarkdownImages ?? 'throw'],
    [pageLinks, markdown.hooks.onBrokenMarkdownLinks ?? config.onBrokenMarkdownLinks],
    () => videos(config.embedVideos),
    ...unwrapDefaultExports(options.remarkPlugins),
    strayDirectives,
    codeMeta,
  ];
}

/**
 * Saves the finished tree on the file and passes on an empty one, so that the MDX processor spends no time generating
 * code.
 */
function captureTree(): (tree: Root, file: VFile) => Root {
  return (tree, file) => {
    file.data.tree = tree;
    return { type: 'root', children: [] };
  };
}

/** Markdown to an HTML tree, through Carrel's steps and the site's own. JSX and expressions stay in the tree. */
export function createParser(format: Format, config: SiteConfig, options: ContentOptions): Parser {
  const sitePlugins = unwrapDefaultExports([...options.beforeDefaultRehypePlugins, ...options.rehypePlugins]);
  const processor = createProcessor({
    format,
    remarkPlugins: remarkPipeline(format, config, options),
    remarkRehypeOptions: config.markdown.remarkRehypeOptions,
    rehypePlugins: [
      ...(format === 'md' ? ([[rehypeRaw, { passThrough: nodeTypes }], rawHtmlFiles] as PluggableList) : []),
      ...(sitePlugins.length > 0 ? [noteFormulaSources, ...sitePlugins, restoreFormulaSources] : []),
      captureTree,
    ],
  });
  // The native parser cannot run micromark extensions, so it is not used if a site's plugin adds syntax, such as maths.
  const countSyntaxExtensions = (one: typeof processor): number | undefined =>
    (one.freeze().data() as { micromarkExtensions?: unknown[] }).micromarkExtensions?.length;
  const hasPlainSyntax =
    format === 'mdx' &&
    countSyntaxExtensions(processor) === countSyntaxExtensions(createProcessor({ remarkPlugins: SYNTAX_PLUGINS }));
  const fallbackParser = (text: string | VFile): MdastRoot => processor.parse(text);

  return async (value, frontMatter, carrel) => {
    const file = new VFile({ value, path: carrel.path, data: { frontMatter, carrel, compilerName: 'server' } });
    await processor.run(
      ((hasPlainSyntax && parseNatively(value, fallbackParser)) || fallbackParser(file)) as never,
      file,
    );
    return file.data.tree as Root;
  };
}
