import type { Manifest } from '../../store/manifest';

/** Whether nothing on the site is public, or can be made so, which lets the middleware turn visitors away at once. */
function isClosed({ site: { access }, pages }: Manifest): boolean {
  return access.default !== 'public' && !access.adminsMayPublish && pages.every(({ opened }) => !opened);
}

/** The variables that tie a server to one build of the content. */
export function buildEnvironment(manifest: Manifest): Record<string, string> {
  return {
    CARREL_BUILD: manifest.id,
    CARREL_CLOSED_SITE: isClosed(manifest) ? '1' : '0',
    NEXT_PUBLIC_CARREL_ROUTING: JSON.stringify(manifest.routing),
  };
}
