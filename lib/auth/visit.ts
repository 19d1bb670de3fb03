import type { Policy } from '../access/policy';
import { type Reader, VISITOR } from '../access/reader';
import type { Metadata } from '../db/read-metadata';
import { servingEnvironment } from '../settings/deployment';
import { readerOf } from './admission';
import { clientAddress } from './client-address';
import { type Credential, credentialFrom, shareSecretsFrom } from './credential';
import { accessAt } from './current-access';
import { type Holder, lookUp } from './look-up';
import type { OutsideClaims } from './outside-jwt';
import { hashOf } from './secrets';
import { borrowedReader, type ViewingAs } from './view-as';

export interface Identity {
  /** Whose eyes the site is read with. While `viewingAs` is set, that is not the person at `email`. */
  reader: Reader;
  via: 'none' | 'session' | 'token' | 'jwt' | 'link';
  email?: string;
  name?: string;
  session?: { id: string; personId: string };
  viewingAs?: ViewingAs;
  /** A bearer token came, and it is invalid or has expired. */
  badCredential?: true;
}

export interface Visit extends Identity {
  policy: Policy;
  metadata: Metadata;
  client: string;
}

const NOBODY: Identity = { reader: VISITOR, via: 'none' };
const REJECTED: Identity = { ...NOBODY, badCredential: true };

/** Another issuer vouches for roles only. Its address can shut someone out here, but earns nothing of a person's. */
function outsider({ email, subject, roles }: OutsideClaims, holder: Holder | null): Identity {
  const { status, standing } = holder?.account ?? {};
  if (status && status !== 'active') return REJECTED;
  return {
    reader: { standing: standing === 'guest' ? 'guest' : 'member', roles },
    via: 'jwt',
    email,
    name: email ?? subject,
  };
}

function identityOf(credential: Credential, holder: Holder | null): Identity {
  if (credential.kind === 'none') return NOBODY;
  if (credential.kind === 'jwt') return outsider(credential.claims, holder);

  const reader = holder && readerOf(holder.account, holder.groupRoles);
  if (!reader?.personId || !holder) return credential.kind === 'session' ? NOBODY : REJECTED;
  const person = { email: holder.account.email, name: holder.account.name || undefined };
  if (credential.kind !== 'session') return { ...person, reader, via: 'token' };

  if (holder.account.ssoOnly && holder.method !== 'sso') return NOBODY;
  const borrowed = holder.viewAs && reader.standing === 'admin' ? borrowedReader(holder.viewAs, holder.viewed) : {};
  return { ...person, reader, via: 'session', session: { id: credential.id, personId: reader.personId }, ...borrowed };
}

function withLinks(identity: Identity, shareLinkIds: string[]): Identity {
  if (shareLinkIds.length === 0 || identity.viewingAs || !['none', 'session'].includes(identity.via)) return identity;
  if (identity.badCredential) return identity;
  return { ...identity, reader: { ...identity.reader, shareLinkIds }, via: identity.session ? 'session' : 'link' };
}

/** Who asks, and the rules as they stand now, for one database round trip. It throws rather than guess. */
export async function visitFrom(headers: Headers): Promise<Visit> {
  servingEnvironment();
  const credential = await credentialFrom(headers);
  const { counter, holder, linkIds } = await lookUp(credential, shareSecretsFrom(headers).map(hashOf));
  const identity = withLinks(identityOf(credential, holder), linkIds);
  const { policy, metadata } = await accessAt(counter);
  return { ...identity, policy, metadata, client: clientAddress(headers) };
}
