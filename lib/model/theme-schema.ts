import * as z from 'zod';

const optionalText = z.string().optional();
const size = z.union([z.number(), z.string()]).optional();

const logo = z.object({
  src: z.string(),
  srcDark: optionalText,
  alt: optionalText,
  href: optionalText,
  width: size,
  height: size,
  className: optionalText,
});

const linkKeys = {
  label: z.coerce.string().optional(),
  html: optionalText,
  to: optionalText,
  href: optionalText,
  prependBaseUrlToHref: z.boolean().optional(),
  className: optionalText,
  target: z.string().nullish(),
  'aria-label': optionalText,
};

const plainNavbarItem = z.looseObject({
  ...linkKeys,
  type: optionalText,
  position: z.enum(['left', 'right']).optional(),
  value: optionalText,
  docId: optionalText,
  sidebarId: optionalText,
  docsPluginId: optionalText,
  activeBasePath: optionalText,
  activeBaseRegex: optionalText,
  dropdownActiveClassDisabled: z.boolean().optional(),
  versions: z.union([z.array(z.string()), z.record(z.string(), z.object({ label: optionalText }))]).optional(),
});

export type NavbarItemSettings = z.infer<typeof plainNavbarItem> &
  Partial<Record<'items' | 'dropdownItemsBefore' | 'dropdownItemsAfter', z.infer<typeof plainNavbarItem>[]>>;

const nested = z.array(plainNavbarItem).optional();
const navbarItem = plainNavbarItem.extend({ items: nested, dropdownItemsBefore: nested, dropdownItemsAfter: nested });

const footerLink = z.object(linkKeys);
const footerEntry = footerLink.extend({ title: z.string().nullish(), items: z.array(footerLink).optional() });

const magicComment = z.object({
  className: z.string(),
  line: optionalText,
  block: z.object({ start: z.string(), end: z.string() }).optional(),
});

const tokenStyle = z.record(z.string(), z.unknown());
const prismTheme = z.object({
  plain: tokenStyle.default({}),
  styles: z
    .array(z.object({ types: z.array(z.string()), style: tokenStyle, languages: z.array(z.string()).optional() }))
    .default([]),
});

const DEFAULT_MAGIC_COMMENT = {
  className: 'theme-code-block-highlighted-line',
  line: 'highlight-next-line',
  block: { start: 'highlight-start', end: 'highlight-end' },
};

/** Keys that Carrel does not know are kept, because a site's own components read them. */
export const themeSchema = z.looseObject({
  navbar: z
    .looseObject({
      title: optionalText,
      logo: logo.optional(),
      style: z.enum(['dark', 'primary']).optional(),
      hideOnScroll: z.boolean().default(false),
      items: z.array(navbarItem).default([]),
    })
    .prefault({}),
  footer: z
    .object({
      style: z.enum(['dark', 'light']).default('light'),
      logo: logo.optional(),
      copyright: optionalText,
      links: z.array(footerEntry).default([]),
    })
    .optional(),
  announcementBar: z
    .object({
      id: z.coerce.string().default('announcement-bar'),
      content: z.string(),
      backgroundColor: optionalText,
      textColor: optionalText,
      isCloseable: z.boolean().default(true),
    })
    .optional(),
  colorMode: z
    .object({
      defaultMode: z.enum(['light', 'dark']).default('light'),
      disableSwitch: z.boolean().default(false),
      respectPrefersColorScheme: z.boolean().default(false),
    })
    .prefault({ respectPrefersColorScheme: true }),
  docs: z
    .looseObject({
      sidebar: z
        .object({ hideable: z.boolean().default(false), autoCollapseCategories: z.boolean().default(false) })
        .prefault({}),
    })
    .prefault({}),
  tableOfContents: z
    .object({ minHeadingLevel: z.number().default(2), maxHeadingLevel: z.number().default(3) })
    .prefault({}),
  prism: z
    .looseObject({
      theme: prismTheme.optional().catch(undefined),
      darkTheme: prismTheme.optional().catch(undefined),
      defaultLanguage: optionalText,
      magicComments: z.array(magicComment).default([DEFAULT_MAGIC_COMMENT]),
    })
    .prefault({}),
  mermaid: z
    .object({
      theme: z.object({ light: optionalText, dark: optionalText }).optional(),
      options: z.record(z.string(), z.unknown()).optional(),
    })
    .optional(),
  image: optionalText,
  metadata: z.array(z.record(z.string(), z.coerce.string())).default([]),
});

export type ThemeSettings = z.infer<typeof themeSchema>;
export type LinkSettings = z.infer<typeof footerLink>;
export type LogoSettings = z.infer<typeof logo>;
export type MagicComment = z.infer<typeof magicComment>;
export type PrismTheme = z.infer<typeof prismTheme>;
