import type { MDXComponents } from 'mdx/types';

/** Next asks for this file. It serves the app's own MDX pages; a site's pages get their components from the theme. */
export function useMDXComponents(): MDXComponents {
  return {};
}
