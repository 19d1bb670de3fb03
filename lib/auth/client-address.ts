import { isIP } from 'node:net';
import { isOnWorkers } from '../settings/deployment';
import { environment } from '../settings/environment';

const PEER_HEADER = 'x-carrel-peer';

function trustedHeaders(): string[] {
  const { TRUSTED_PROXY_HEADER, VERCEL, CARREL_LOOPBACK } = environment();
  const named = TRUSTED_PROXY_HEADER ? [TRUSTED_PROXY_HEADER] : [];
  if (VERCEL) return [...named, 'x-vercel-forwarded-for'];
  if (isOnWorkers()) return [...named, 'cf-connecting-ip'];
  // Only `carrel start` overwrites the peer header. Under any other server a client could have written it.
  return CARREL_LOOPBACK ? [...named, PEER_HEADER] : named;
}

/** One household or machine has a whole /64, so that is what counts as one client. */
function networkOf(ipv6: string): string {
  const [head = [], tail = []] = ipv6.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(8 - head.length - tail.length, 0)).fill('0'), ...tail];
  const network = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16));
  return `${network.join(':')}::/64`;
}

/** Where a request comes from, for limits and the audit log. In a list, only the last entry is the proxy's own. */
export function clientAddress(headers: Headers): string {
  for (const name of trustedHeaders()) {
    const last = headers.get(name)?.split(',').at(-1) ?? '';
    const address = last.trim().replace(/^::ffff:(?=\d+\.)/i, '');
    if (isIP(address)) return isIP(address) === 6 ? networkOf(address) : address;
  }
  return 'unknown';
}
