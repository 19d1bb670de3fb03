const ATOM = "[a-z0-9!#$&'*+/=?^_`{|}~-]+";
const LABEL = '[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?';
const LOCAL_PART = new RegExp(`^${ATOM}(?:\\.${ATOM})*$`);
const DOMAIN = new RegExp(`^${LABEL}(?:\\.${LABEL})+$`);

// Checked before the case is lowered, because the Kelvin sign would become a plain k.
const PRINTABLE_ASCII = /^[!-~]{1,254}$/;

function lowered(typed: string): string {
  const text = typed.trim();
  return PRINTABLE_ASCII.test(text) ? text.toLowerCase() : '';
}

/** The one parser for the allow-list, the database and a mail's recipient. It takes a single plain address. */
export function parseAddress(typed: string): string | undefined {
  const address = lowered(typed);
  const [local = '', domain = '', ...more] = address.split('@');
  return more.length === 0 && local.length <= 64 && LOCAL_PART.test(local) && DOMAIN.test(domain) ? address : undefined;
}

export function parseDomain(typed: string): string | undefined {
  const domain = lowered(typed).replace(/^@/, '');
  return DOMAIN.test(domain) ? domain : undefined;
}

export function domainOf(address: string): string {
  return address.slice(address.indexOf('@') + 1);
}

/** Reads `Name <address>` as well as a bare address. */
export function parseMailbox(typed: string): { email: string; name: string } | undefined {
  const text = typed.trim();
  const opening = text.endsWith('>') ? text.lastIndexOf('<') : -1;
  const email = parseAddress((opening < 0 ? text : text.slice(opening + 1, -1)).replace(/^mailto:/i, ''));
  const name = text.slice(0, Math.max(opening, 0)).trim();
  if (!email || /[<>]/.test(name)) return undefined;
  return { email, name: name.replace(/^"(.*)"$/, '$1') };
}
