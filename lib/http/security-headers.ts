import { randomBytes } from 'node:crypto';
import { hasFileExtension, withBase } from '../routing/app-routes';
import type { Manifest } from '../store/manifest';
import { currentStore } from '../store/open';
import { type ContentPolicy, contentPolicy, NONCE_MARK } from './content-policy';
import { NONCE_HEADER } from './nonce';

type HeaderList = Record<string, string>;

const ALWAYS = { 'x-content-type-options': 'nosniff', 'referrer-policy': 'strict-origin-when-cross-origin' };
const OVER_HTTPS = {
  'strict-transport-security': 'max-age=31536000',
  'cross-origin-opener-policy': 'same-origin-allow-popups',
};

const policies = new WeakMap<Manifest, ContentPolicy>();

function currentPolicy(): ContentPolicy {
  const { manifest } = currentStore();
  const policy = policies.get(manifest) ?? contentPolicy(manifest.site.csp);
  policies.set(manifest, policy);
  return policy;
}

function isFile(path: string): boolean {
  return hasFileExtension(path) || ['/api/files/', '/_next/'].some((start) => path.startsWith(withBase(start)));
}

/**
 * The headers to set on a request before Next sees it, and on its response. They come from the content store and not
 * from Next's config, so that a site can change its policy without a new build of the app.
 */
export function securityHeaders(path: string): { request: HeaderList; response: HeaderList } {
  const { header, forPages, forFiles } = currentPolicy();
  const nonce = randomBytes(15).toString('base64');
  return {
    // Next takes the nonce for its own scripts from the request's policy header.
    request: { [NONCE_HEADER]: nonce, 'content-security-policy': `script-src 'nonce-${nonce}'` },
    response: {
      ...ALWAYS,
      ...(/^\s*https:/i.test(process.env.AUTH_URL ?? '') && OVER_HTTPS),
      [header]: isFile(path) ? forFiles : forPages.replace(NONCE_MARK, nonce),
    },
  };
}
