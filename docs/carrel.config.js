/** @type {import('carrel').Config} */
export default {
  title: 'Carrel manual',
  access: { default: 'public' },
  // The pages are also read as plain Markdown in a git host, so they use no MDX.
  markdown: { format: 'detect', mermaid: true, hooks: { onBrokenMarkdownLinks: 'throw' } },
  onBrokenLinks: 'throw',
  onBrokenAnchors: 'throw',
  onDuplicateRoutes: 'throw',
  themeConfig: { navbar: { title: 'Carrel manual' } },
};
