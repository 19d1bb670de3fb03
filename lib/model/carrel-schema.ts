import * as z from 'zod';
import { parseRule, type Rule } from '../access/rule';
import { DEFAULT_ROUTES } from './app-routes';

const routePath = z.string().regex(/^(\/[\w-]+)+$/, 'expected a path such as "/sign-in"');

export const FIELD_TYPES = ['text', 'number', 'date', 'version', 'choice', 'person'] as const;
export const BADGE_COLOURS = ['gray', 'blue', 'green', 'yellow', 'red', 'purple'] as const;

/** Also takes a parsed rule, because the settings are parsed again from a parsed config. */
const rule = z.unknown().transform((written, context): Rule => {
  const { kind, roles } = (written ?? {}) as { kind?: string; roles?: unknown };
  const parsed = parseRule(kind === undefined ? written : (roles ?? kind));
  if ('rule' in parsed) return parsed.rule;
  context.addIssue(parsed.problem);
  return z.NEVER;
});

/** These are shown wherever a page is listed, so they cannot have a rule of their own. */
export const UNRESTRICTABLE_FIELD =
  /^(id|title|description|url|tags|slug|keywords|image|sidebar_label|pagination_label|version|locale|sidebar|folder|lastUpdated|last_update)$/;

const field = z.strictObject({
  access: rule.optional().describe('Who may see its values: "members", or a list of roles.'),
  type: z.enum(FIELD_TYPES),
  label: z.string().optional(),
  required: z.boolean().optional(),
  choices: z
    .record(z.string(), z.enum(BADGE_COLOURS))
    .optional()
    .describe('For a choice: each value with the colour of its badge.'),
});

const directives = z
  .record(
    z.string().regex(/^[a-z]+(-[a-z]+)*$/, 'expected a directive such as "frame-src"'),
    z
      .array(z.string().regex(/^[!-+\--:<-~]+$/, 'expected one source, such as "https://example.com"'))
      .refine(
        (sources) => !sources.some((source) => /^(self|none|strict-dynamic|(wasm-)?unsafe-[a-z]+)$/.test(source)),
        `a keyword needs quotes of its own, as in "'self'"`,
      ),
  )
  .default({});

/** The settings that are Carrel's own. They are strict, since a mistyped one could leave something open. */
export const carrelSchema = z.object({
  access: z
    .strictObject({
      default: z.enum(['members', 'public']).default('members'),
      hideRestricted: z.boolean().default(false).describe('Answer 404 in place of 403.'),
      openPluginFiles: z
        .array(z.string())
        .default([])
        .describe('The plugins whose postBuild files follow their own place, by name.'),
      adminsMayPublish: z.boolean().default(false),
    })
    .prefault({}),
  routes: z
    .strictObject({
      login: routePath.default(DEFAULT_ROUTES.login),
      account: routePath.default(DEFAULT_ROUTES.account),
      admin: routePath.default(DEFAULT_ROUTES.admin),
      search: routePath.default(DEFAULT_ROUTES.search),
    })
    .prefault({}),
  embedVideos: z.boolean().default(false).describe('Turn a video URL on a line of its own into a player.'),
  fields: z
    .record(z.string(), field)
    .refine(
      (fields) => !Object.entries(fields).some(([name, { access }]) => access && UNRESTRICTABLE_FIELD.test(name)),
      'a built-in field, such as the title, cannot have "access"',
    )
    .default({})
    .describe('Typed metadata, which the build checks.'),
  csp: z
    .strictObject({
      add: directives.describe('Sources to allow besides the built-in ones.'),
      replace: directives.describe('Sources that take the place of the built-in ones.'),
      reportOnly: z.boolean().default(false),
    })
    .prefault({}),
  robots: z
    .strictObject({
      crawlers: z.array(z.string().min(2)).optional().describe('Takes the place of the built-in list.'),
      moreCrawlers: z.array(z.string().min(2)).default([]),
      txt: z.boolean().default(true),
      meta: z.boolean().default(true),
      header: z.boolean().default(true),
      noindex: z.boolean().default(true),
      block: z.boolean().default(true),
    })
    .prefault({}),
});

export type CarrelSettings = z.infer<typeof carrelSchema>;
export type FieldDefinition = z.infer<typeof field>;
