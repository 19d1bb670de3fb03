import type { PluggableList } from 'unified';
import * as z from 'zod';
import { functionSchema } from './site-schema';

const DEFAULT_EXCLUDE = ['**/_*.{js,jsx,ts,tsx,md,mdx}', '**/_*/**', '**/*.test.{js,jsx,ts,tsx}', '**/__tests__/**'];

const plugins = z.custom<PluggableList>(Array.isArray, 'expected a list of plugins').default([]);

type EditUrlFunction = (page: Record<string, string>) => string | undefined;

/** What docs, pages and blogs have in common. */
const contentOptions = z.object({
  id: z.string().default('default'),
  exclude: z.array(z.string()).default(DEFAULT_EXCLUDE),
  editUrl: z.union([z.string(), functionSchema<EditUrlFunction>()]).optional(),
  editLocalizedFiles: z.boolean().default(false),
  showLastUpdateTime: z.boolean().default(false),
  showLastUpdateAuthor: z.boolean().default(false),
  remarkPlugins: plugins,
  rehypePlugins: plugins,
  recmaPlugins: plugins,
  beforeDefaultRemarkPlugins: plugins,
  beforeDefaultRehypePlugins: plugins,
  admonitions: z
    .union([
      z.boolean(),
      z.object({ keywords: z.array(z.string()).default([]), extendDefaults: z.boolean().default(true) }),
    ])
    .default(true),
});

const tagOptions = {
  tagsBasePath: z.string().default('tags'),
  tags: z.union([z.string(), z.literal(false)]).nullish(),
  onInlineTags: z.enum(['ignore', 'log', 'warn', 'throw']).default('warn'),
};

export type NumberPrefixParser = (name: string) => { filename: string; numberPrefix?: number };

const versionOptions = z
  .object({
    label: z.string(),
    path: z.string(),
    banner: z.enum(['none', 'unreleased', 'unmaintained']),
    badge: z.boolean(),
    noIndex: z.boolean(),
    className: z.string(),
  })
  .partial();

/** The options that name the component of each kind of page under the classic theme, with their defaults. */
export const ROUTE_COMPONENTS = {
  docs: {
    docsRootComponent: '@theme/DocsRoot',
    docVersionRootComponent: '@theme/DocVersionRoot',
    docRootComponent: '@theme/DocRoot',
    docItemComponent: '@theme/DocItem',
    docTagsListComponent: '@theme/DocTagsListPage',
    docTagDocListComponent: '@theme/DocTagDocListPage',
    docCategoryGeneratedIndexComponent: '@theme/DocCategoryGeneratedIndexPage',
  },
  blogs: {
    blogListComponent: '@theme/BlogListPage',
    blogPostComponent: '@theme/BlogPostPage',
    blogTagsListComponent: '@theme/BlogTagsListPage',
    blogTagsPostsComponent: '@theme/BlogTagsPostsPage',
    blogAuthorsListComponent: '@theme/Blog/Pages/BlogAuthorsListPage',
    blogAuthorsPostsComponent: '@theme/Blog/Pages/BlogAuthorsPostsPage',
    blogArchiveComponent: '@theme/BlogArchivePage',
  },
  pages: { mdxPageComponent: '@theme/MDXPage' },
};

function componentOptions<Name extends string>(defaults: Record<Name, string>) {
  const entries = Object.entries<string>(defaults).map(([name, component]) => [name, z.string().default(component)]);
  return Object.fromEntries(entries) as Record<Name, z.ZodDefault<z.ZodString>>;
}

export const docsOptions = contentOptions.extend({
  ...componentOptions(ROUTE_COMPONENTS.docs),
  ...tagOptions,
  path: z.string().default('docs'),
  routeBasePath: z.string().default('docs'),
  include: z.array(z.string()).default(['**/*.{md,mdx}']),
  sidebarPath: z.union([z.string(), z.literal(false)]).optional(),
  sidebarCollapsible: z.boolean().default(true),
  sidebarCollapsed: z.boolean().default(true),
  sidebarItemsGenerator: functionSchema<(args: object) => unknown>().optional(),
  numberPrefixParser: z.union([z.boolean(), functionSchema<NumberPrefixParser>()]).default(true),
  breadcrumbs: z.boolean().default(true),
  editCurrentVersion: z.boolean().default(false),
  disableVersioning: z.boolean().default(false),
  includeCurrentVersion: z.boolean().default(true),
  lastVersion: z.string().optional(),
  onlyIncludeVersions: z.array(z.string()).optional(),
  versions: z.record(z.string(), versionOptions).default({}),
});

export const pagesOptions = contentOptions.extend({
  ...componentOptions(ROUTE_COMPONENTS.pages),
  path: z.string().default('src/pages'),
  routeBasePath: z.string().default('/'),
  include: z.array(z.string()).default(['**/*.{js,jsx,ts,tsx}', '**/*.{md,mdx}']),
});

export const blogOptions = contentOptions.extend({
  ...componentOptions(ROUTE_COMPONENTS.blogs),
  ...tagOptions,
  path: z.string().default('blog'),
  routeBasePath: z.string().default('blog'),
  include: z.array(z.string()).default(['**/*.{md,mdx}']),
  blogTitle: z.string().default('Blog'),
  blogDescription: z.string().default('Blog'),
  blogSidebarTitle: z.string().default('Recent posts'),
  blogSidebarCount: z.union([z.number(), z.literal('ALL')]).default(5),
  postsPerPage: z.union([z.number().int().min(1), z.literal('ALL')]).default(10),
  pageBasePath: z.string().default('page'),
  archiveBasePath: z.string().nullable().default('archive'),
  authorsBasePath: z.string().default('authors'),
  authorsMapPath: z.string().default('authors.yml'),
  showReadingTime: z.boolean().default(true),
  sortPosts: z.enum(['descending', 'ascending']).default('descending'),
  truncateMarker: z.instanceof(RegExp).default(/<!--\s*truncate\s*-->|\{\/\*\s*truncate\s*\*\/\}/),
  feedOptions: z
    .object({
      type: z
        .union([z.string(), z.array(z.string())])
        .nullable()
        .default(['rss', 'atom']),
      title: z.string().optional(),
      description: z.string().optional(),
      copyright: z.string().optional(),
      limit: z
        .union([z.number(), z.literal(false)])
        .nullable()
        .default(20),
    })
    .prefault({}),
  onInlineAuthors: z.string().optional(),
  onUntruncatedBlogPosts: z.string().optional(),
});

const oneOrMore = z.union([z.array(z.string()), z.string().transform((one) => [one])]);

export const redirectOptions = z.object({
  id: z.string().optional(),
  redirects: z.array(z.object({ from: oneOrMore, to: z.string() })).default([]),
  fromExtensions: z.array(z.string()).default([]),
  toExtensions: z.array(z.string()).default([]),
  createRedirects: functionSchema<(path: string) => string | string[] | null | undefined>().optional(),
});

export const themeOptions = z.object({ id: z.string().optional(), customCss: oneOrMore.default([]) });

export type ContentOptions = z.infer<typeof contentOptions> & {
  path: string;
  routeBasePath: string;
  include: string[];
};
export type DocsOptions = z.infer<typeof docsOptions>;
export type PagesOptions = z.infer<typeof pagesOptions>;
export type BlogOptions = z.infer<typeof blogOptions>;
export type RedirectOptions = z.infer<typeof redirectOptions>;
