import type { Policy } from '../access/policy';
import { type Reader, VISITOR } from '../access/reader';
import { accessAtVersion } from '../policy/current-access';
import type { Metadata } from '../policy/read-metadata';
import { servingEnvironment } from '../settings/deployment';
import { sha256Hex } from '../util/secrets';
import { resolveReader } from './account';
import { clientIp } from './client-ip';
import { type Audience, type Credential, readCredential, readShareSecrets } from './credential';
import { type CredentialOwner, lookUpCredential } from './credential-lookup';
import type { ExternalJwtClaims } from './external-jwt';
import { resolveViewAs, type ViewingAs } from './view-as';

interface Identity {
  /** The reader that access is decided for. While `viewingAs` is set, that is not the person at `email`. */
  reader: Reader;
  via: 'none' | 'session' | 'token' | 'jwt' | 'link';
  email?: string;
  name?: string;
  session?: { id: string; personId: string };
  viewingAs?: ViewingAs;
  /** The request has a bearer token that is invalid or has expired. */
  badCredential?: true;
}

export interface RequestContext extends Identity {
  policy: Policy;
  metadata: Metadata;
  client: string;
}

const ANONYMOUS: Identity = { reader: VISITOR, via: 'none' };
const REJECTED: Identity = { ...ANONYMOUS, badCredential: true };

/**
 * An external JWT supplies roles only. If its email is blocked or a guest here, that applies, but it never gets that
 * person's own roles, grants or admin rights.
 */
function externalJwtIdentity({ email, subject, roles }: ExternalJwtClaims, owner: CredentialOwner | null): Identity {
  const { status, standing } = owner?.account ?? {};
  if (status && status !== 'active') return REJECTED;
  return {
    reader: { accountType: standing === 'guest' ? 'guest' : 'member', roles },
    via: 'jwt',
    email,
    name: email ?? subject,
  };
}

function resolveIdentity(credential: Credential, owner: CredentialOwner | null): Identity {
  if (credential.kind === 'none') return ANONYMOUS;
  if (credential.kind === 'jwt') return externalJwtIdentity(credential.claims, owner);

  const reader = owner && resolveReader(owner.account, owner.groupRoles);
  if (!reader?.personId || !owner) return credential.kind === 'session' ? ANONYMOUS : REJECTED;
  const person = { email: owner.account.email, name: owner.account.name || undefined };
  const needsSso = owner.account.ssoOnly && owner.method !== 'sso';
  if (credential.kind === 'oauth' && needsSso) return REJECTED;
  if (credential.kind !== 'session') return { ...person, reader, via: 'token' };

  if (needsSso) return ANONYMOUS;
  const viewAsOverride =
    owner.viewAs && reader.accountType === 'admin' ? resolveViewAs(owner.viewAs, owner.viewed) : {};
  return {
    ...person,
    reader,
    via: 'session',
    session: { id: credential.id, personId: reader.personId },
    ...viewAsOverride,
  };
}

function withShareLinks(identity: Identity, shareLinkIds: string[]): Identity {
  if (shareLinkIds.length === 0 || identity.viewingAs || !['none', 'session'].includes(identity.via)) return identity;
  if (identity.badCredential) return identity;
  return { ...identity, reader: { ...identity.reader, shareLinkIds }, via: identity.session ? 'session' : 'link' };
}

/**
 * Identifies the reader and gets the current policy, normally in one database round trip. It throws if either is
 * unavailable, so that nothing is served on stale rules.
 */
export async function resolveRequestContext(headers: Headers, audience: Audience = 'site'): Promise<RequestContext> {
  servingEnvironment();
  const credential = await readCredential(headers, audience);
  const { counter, owner, linkIds } = await lookUpCredential(credential, readShareSecrets(headers).map(sha256Hex));
  const identity = withShareLinks(resolveIdentity(credential, owner), linkIds);
  const { policy, metadata } = await accessAtVersion(counter);
  return { ...identity, policy, metadata, client: clientIp(headers) };
}
