import type { CarrelSettings } from '../site/config/carrel-schema';

type Settings = CarrelSettings['csp'];
type Directives = Record<string, string[]>;

export const NONCE_MARK = '{nonce}';

const NONCE = `'nonce-${NONCE_MARK}'`;
const STRICT = [NONCE, "'strict-dynamic'"];

// Authors embed pictures, frames and fonts from anywhere, so it is scripts that are held tight.
const BUILT_IN: Directives = {
  'default-src': ["'self'"],
  'script-src': ["'self'", ...STRICT, "'wasm-unsafe-eval'"],
  'style-src': ["'self'", "'unsafe-inline'", 'https:'],
  'img-src': ['*', 'data:', 'blob:'],
  'media-src': ['*', 'data:', 'blob:'],
  'font-src': ["'self'", 'https:', 'data:'],
  'frame-src': ["'self'", 'https:', 'blob:'],
  'connect-src': ["'self'", 'https:', 'wss:', 'data:', 'blob:'],
  'worker-src': ["'self'", 'blob:'],
  'object-src': ["'self'"],
  'form-action': ["'self'", 'https:'],
  'base-uri': ["'self'"],
  'frame-ancestors': ["'self'"],
};

function directivesOf({ add, replace }: Settings): Directives {
  const directives: Directives = { ...BUILT_IN, ...replace };
  for (const [name, sources] of Object.entries(add))
    directives[name] = [...new Set([...(directives[name] ?? []), ...sources])];
  const scripts = directives['script-src'] ?? [];
  // A browser ignores 'unsafe-inline' beside a nonce, and a site that asks for it means it.
  if (scripts.includes("'unsafe-inline'")) directives['script-src'] = scripts.filter((one) => !STRICT.includes(one));
  else if (replace['script-src']) directives['script-src'] = [...new Set([...scripts, NONCE])];
  return directives;
}

function written(directives: [string, string[]][]): string {
  return directives.map(([name, sources]) => [name, ...sources].join(' ')).join('; ');
}

export interface ContentPolicy {
  header: string;
  /** It has `NONCE_MARK` where a response's own nonce goes. */
  forPages: string;
  /** An HTML file in `static/` is sent as it was written, so its scripts can carry no nonce. */
  forFiles: string;
}

export function contentPolicy(settings: Settings): ContentPolicy {
  const directives = Object.entries(directivesOf(settings));
  return {
    header: settings.reportOnly ? 'content-security-policy-report-only' : 'content-security-policy',
    forPages: written(directives),
    forFiles: written(directives.filter(([name]) => name === 'frame-ancestors')),
  };
}
