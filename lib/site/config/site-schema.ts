import * as z from 'zod';
import { carrelSchema } from '../../model/carrel-schema';
import { themeSchema } from '../../model/theme-schema';

export function functionSchema<T>(): z.ZodType<T> {
  return z.custom<T>((value) => typeof value === 'function', 'expected a function');
}

interface ParsedPage {
  frontMatter: Record<string, unknown>;
  content: string;
}

type FrontMatterParser = (file: {
  filePath: string;
  fileContent: string;
  defaultParseFrontMatter: () => Promise<ParsedPage>;
}) => Promise<ParsedPage>;

export type BrokenUrlHook = (broken: { sourceFilePath: string; url: string; node: unknown }) => string | undefined;

const severity = z.enum(['ignore', 'log', 'warn', 'throw']);
const hook = z.union([severity, functionSchema<BrokenUrlHook>()]);
const attributes = z.record(z.string(), z.union([z.string(), z.boolean(), z.number().transform(String)]));

const markdown = z.object({
  format: z.enum(['mdx', 'md', 'detect']).default('mdx'),
  mermaid: z.boolean().default(false),
  emoji: z.boolean().default(true),
  preprocessor: functionSchema<(file: { filePath: string; fileContent: string }) => string>().optional(),
  parseFrontMatter: functionSchema<FrontMatterParser>().optional(),
  anchors: z.object({ maintainCase: z.boolean().default(false) }).prefault({}),
  remarkRehypeOptions: z.record(z.string(), z.unknown()).optional(),
  hooks: z.object({ onBrokenMarkdownLinks: hook.optional(), onBrokenMarkdownImages: hook.optional() }).prefault({}),
});

const localeConfig = z
  .object({
    label: z.string(),
    htmlLang: z.string(),
    direction: z.enum(['ltr', 'rtl']),
    path: z.string(),
    baseUrl: z.string(),
  })
  .partial();

export const siteSchema = carrelSchema.extend({
  title: z.string().default('Docs'),
  tagline: z.string().default(''),
  url: z
    .url()
    .transform((url) => url.replace(/\/+$/, ''))
    .optional(),
  baseUrl: z
    .string()
    .regex(/^[\w./~-]*$/, 'expected a path such as "/handbook/"')
    .default('/')
    .transform((path) => `/${path}/`.replace(/\/{2,}/g, '/')),
  trailingSlash: z.boolean().optional(),
  titleDelimiter: z.string().default('|'),
  favicon: z.string().optional(),
  noIndex: z.boolean().default(false),
  organizationName: z.string().optional(),
  projectName: z.string().optional(),
  onBrokenLinks: severity.optional(),
  onBrokenAnchors: severity.default('warn'),
  onBrokenMarkdownLinks: severity.default('warn'),
  onDuplicateRoutes: severity.default('warn'),
  staticDirectories: z.array(z.string()).default(['static']),
  customFields: z.record(z.string(), z.unknown()).default({}),
  headTags: z
    .array(z.object({ tagName: z.string(), attributes: attributes.default({}), innerHTML: z.string().optional() }))
    .default([]),
  scripts: z.array(z.union([z.string().transform((src) => ({ src })), attributes])).default([]),
  stylesheets: z.array(z.union([z.string().transform((href) => ({ href })), attributes])).default([]),
  clientModules: z.array(z.string()).default([]),
  i18n: z
    .object({
      defaultLocale: z.string().default('en'),
      locales: z.array(z.string()).default([]),
      path: z.string().default('i18n'),
      localeConfigs: z.record(z.string(), localeConfig).default({}),
    })
    .prefault({}),
  markdown: markdown.prefault({}),
  theme: z.enum(['classic', 'carrel']).optional().describe('The installed theme of Docusaurus, or the one of Carrel.'),
  themeConfig: themeSchema.prefault({}),
  presets: z.array(z.unknown()).optional(),
  plugins: z.array(z.unknown()).default([]),
  themes: z.array(z.unknown()).default([]),
});

export type SiteConfig = z.infer<typeof siteSchema>;
export type Severity = z.infer<typeof severity>;
