import { environment } from './environment';

/** An address for a mail or a printed link. It comes from the settings, never from a request. */
export function absoluteHref(href: string): string {
  const origin = environment().AUTH_URL ?? process.env.CARREL_ORIGIN ?? 'http://localhost:3000';
  return new URL(origin).origin + href;
}
