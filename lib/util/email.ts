const ATOM = "[a-z0-9!#$&'*+/=?^_`{|}~-]+";
const LABEL = '[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?';
const LOCAL_PART = new RegExp(`^${ATOM}(?:\\.${ATOM})*$`);
const DOMAIN = new RegExp(`^${LABEL}(?:\\.${LABEL})+$`);

// Checked before the case is lowered, because the Kelvin sign would become a plain k.
const PRINTABLE_ASCII = /^[!-~]{1,254}$/;

function toLowerAscii(input: string): string {
  const text = input.trim();
  return PRINTABLE_ASCII.test(text) ? text.toLowerCase() : '';
}

/**
 * Parses a single plain email address. The allow-list, the database and outgoing mail all use this parser, so they
 * cannot disagree about whose email it is.
 */
export function parseEmail(input: string): string | undefined {
  const email = toLowerAscii(input);
  const [local = '', domain = '', ...more] = email.split('@');
  return more.length === 0 && local.length <= 64 && LOCAL_PART.test(local) && DOMAIN.test(domain) ? email : undefined;
}

export function parseDomain(input: string): string | undefined {
  const domain = toLowerAscii(input).replace(/^@/, '');
  return DOMAIN.test(domain) ? domain : undefined;
}

export function emailDomain(email: string): string {
  return email.slice(email.indexOf('@') + 1);
}

/** Parses `Name <email>` as well as a bare email. */
export function parseMailbox(input: string): { email: string; name: string } | undefined {
  const text = input.trim();
  const opening = text.endsWith('>') ? text.lastIndexOf('<') : -1;
  const email = parseEmail((opening < 0 ? text : text.slice(opening + 1, -1)).replace(/^mailto:/i, ''));
  const name = text.slice(0, Math.max(opening, 0)).trim();
  if (!email || /[<>]/.test(name)) return undefined;
  return { email, name: name.replace(/^"(.*)"$/, '$1') };
}
