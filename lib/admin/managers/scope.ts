import { managedPlaces, managerGrants, manages } from '../../access/managers';
import { isWithin, type Place } from '../../access/place';
import type { Grant, ManagerRights } from '../../access/policy';
import type { RequestContext } from '../../auth/request-context';
import { getPlaceIndex, leavesUnder, type PlaceInfo, placeArgument } from '../../model/place-index';
import { canReadFile, findFile } from '../../reading/files';
import { createReaderContext } from '../../reading/reader-context';
import { currentStore } from '../../store/open';
import { type Actor, AuthorisationError, authorise, isAuthorised } from '../actor';

/** What one manager may see and change. Where a function takes an optional one, none means an admin. */
export interface ManagerScope {
  context: RequestContext;
  /** Whether a place exists, lies within one that they manage, and can be read by them. */
  covers(place: Place): boolean;
  /** Their deepest and longest-lasting manager grant over a place, out of those that have this right. */
  grantOver(place: Place, right?: keyof ManagerRights): Grant | undefined;
}

const endOf = ({ until }: Grant): number => until?.getTime() ?? Number.MAX_SAFE_INTEGER;

export function createManagerScope(context: RequestContext): ManagerScope {
  const { policy, reader } = context;
  const places = getPlaceIndex(currentStore().manifest);
  const own = managedPlaces(policy, reader);
  const answers = new Map<Place, boolean>();

  function isVisible(info: PlaceInfo): boolean {
    if (info.kind === 'folder') return own.includes(info.place) || leavesUnder(info).some(({ place }) => covers(place));
    if (info.kind !== 'file' || !info.url) return true;
    // A file follows the pages that use it as well as its own place.
    const readerContext = createReaderContext(context);
    const file = findFile(readerContext, info.url);
    return file !== undefined && canReadFile(readerContext, file);
  }

  function covers(place: Place): boolean {
    const info = places.get(place);
    const answer =
      answers.get(place) ?? (info !== undefined && manages(policy, reader, info.target) && isVisible(info));
    answers.set(place, answer);
    return answer;
  }

  const grantOver: ManagerScope['grantOver'] = (place, right) =>
    managerGrants(policy, reader)
      .filter((grant) => isWithin(place, grant.place) && (!right || grant.manages?.[right]))
      .sort((a, b) => b.place.length - a.place.length || endOf(b) - endOf(a))[0];
  return { context, covers, grantOver };
}

/** Throws unless the actor is an admin or a manager, and gives a manager's scope. */
export function requireScope(actor: Actor): ManagerScope | undefined {
  authorise(actor, 'manager');
  if (isAuthorised(actor, 'admin')) return undefined;
  if (actor.via !== 'session') throw new AuthorisationError('Sign in to do this.');
  return createManagerScope(actor);
}

/** Like `adminQuery`, for a query that managers may run too. It must keep its answer within the scope. */
export function managerQuery<Rest extends unknown[], Result>(
  query: (manager: ManagerScope | undefined, ...rest: Rest) => Promise<Result>,
) {
  return async (actor: Actor, ...rest: Rest): Promise<Result> => query(requireScope(actor), ...rest);
}

export function isInScope(manager: ManagerScope | undefined, place: Place): boolean {
  return !manager || manager.covers(place);
}

/** The answer is the same whether or not the place exists, so that a manager cannot probe for names. */
export function assertInScope(manager: ManagerScope | undefined, place: Place): void {
  if (!isInScope(manager, place)) throw new AuthorisationError(`You do not manage ${placeArgument(place)}.`);
}

export function placesInScope(manager: ManagerScope): Place[] {
  return [...getPlaceIndex(currentStore().manifest).keys()].filter(manager.covers);
}
