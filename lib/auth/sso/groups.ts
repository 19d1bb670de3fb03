import * as z from 'zod';
import { environment } from '../../settings/environment';
import { errorMessage } from '../../util/user-error';
import { isClaimLeftOut, readListClaim } from '../claims';
import type { Failure } from '../failure-kinds';
import type { Tokens } from './authorization';
import { isEntra, type ProviderMetadata } from './discovery';
import { fetchWithRetry } from './provider-fetch';
import type { UserInfo } from './userinfo';

export interface Groups {
  names: string[];
  /** Set unless the provider gave the whole list. */
  warning?: Failure;
}

const graphAnswer = z.object({ value: z.array(z.guid()) });

/**
 * Asks Microsoft Graph for the groups that did not fit in the token. Entra's userinfo endpoint is on Graph's host, so
 * the access token goes nowhere new, whatever URL the token names.
 */
async function fetchEntraGroups(userinfoUrl: string, accessToken: string): Promise<string[]> {
  const response = await fetchWithRetry(new URL('/v1.0/me/getMemberGroups', userinfoUrl).href, {
    method: 'POST',
    headers: { authorization: `Bearer ${accessToken}`, 'content-type': 'application/json' },
    body: JSON.stringify({ securityEnabledOnly: false }),
  });
  const { data } = graphAnswer.safeParse(await response.json().catch(() => undefined));
  if (!response.ok || !data) throw new Error(`it answered ${response.status} with no list`);
  return data.value;
}

async function readOverage(metadata: ProviderMetadata, tokens: Tokens, mapped: string[]): Promise<Groups> {
  const warning = (more = ''): Failure => ({
    kind: 'groups-overage',
    reason: `The provider left the groups out of the token. ${more}`.trim(),
  });
  if (!isEntra(metadata) || !metadata.userinfo_endpoint) return { names: [], warning: warning() };
  try {
    const names = await fetchEntraGroups(metadata.userinfo_endpoint, tokens.accessToken);
    const isMappedByName = mapped.length > 0 && !mapped.some((group) => z.guid().safeParse(group).success);
    if (!isMappedByName) return { names };
    return { names, warning: warning('Microsoft Graph gives only object IDs, and groups are mapped by name here.') };
  } catch (error) {
    return { names: [], warning: warning(`Microsoft Graph was asked, but ${errorMessage(error)}.`) };
  }
}

/** A person's groups from the ID token, or else from userinfo. `mapped` are the groups that give a role. */
export async function readGroups(
  metadata: ProviderMetadata,
  tokens: Tokens,
  userInfo: UserInfo,
  mapped: string[],
): Promise<Groups> {
  const claim = environment().OIDC_GROUPS_CLAIM;
  const sources = [tokens.claims, userInfo.claims];
  const { values, unreadable } =
    sources.map((claims) => readListClaim(claims, claim)).find((list) => list.values) ?? {};
  if (values) return { names: values, ...(unreadable && { warning: { kind: 'groups-unread', reason: unreadable } }) };
  if (sources.some((claims) => isClaimLeftOut(claims, claim))) return readOverage(metadata, tokens, mapped);
  if (userInfo.unreadable) return { names: [], warning: { kind: 'groups-unread', reason: userInfo.unreadable } };
  if (mapped.length === 0) return { names: [] };
  const sent = [...new Set(sources.flatMap(Object.keys))].sort().join(', ');
  return { names: [], warning: { kind: 'groups-absent', reason: `There was no "${claim}" claim among: ${sent}.` } };
}
