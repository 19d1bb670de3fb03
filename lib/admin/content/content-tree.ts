import { type Place, parentPlace, placeChain } from '../../access/place';
import { getPlaceIndex, leavesUnder, type PlaceInfo } from '../../model/place-index';
import { placeBasename } from '../../model/place-leaves';
import { currentAccess } from '../../policy/current-access';
import { currentStore } from '../../store/open';
import { isInScope, type ManagerScope, managerQuery } from '../managers/scope';
import { type Paged, paginate } from '../paging';
import { type Audience, describeAudience } from './audience';

export interface TreeRow extends Pick<PlaceInfo, 'place' | 'kind' | 'title'> {
  /** The file's name in the tree, and its whole path in a search or at the top of a manager's tree. */
  name: string;
  depth: number;
  pages: number;
  isOpen: boolean;
  audience: Audience;
}

const ROWS_PER_PAGE = 100;
const SMALL_SITE_MAX_PAGES = 60;

function foldersFirst(children: PlaceInfo[]): PlaceInfo[] {
  return [...children.filter(({ kind }) => kind === 'folder'), ...children.filter(({ kind }) => kind !== 'folder')];
}

/** The site is at depth 0, and a manager's own places are at depth 1. */
function depthOf(place: Place, manager: ManagerScope | undefined): number {
  const chain = placeChain(place);
  const above = chain.findLastIndex((step) => !isInScope(manager, step));
  return chain.length - 1 - Math.max(above, 0);
}

/**
 * The open branches of the site's tree, or the places that match a search. A small site starts with its docs open, and
 * a manager's tree starts at their own places.
 */
export const getContentTree = managerQuery(
  async (
    manager,
    { q = '', only, open, page }: Record<string, string | undefined>,
  ): Promise<Paged<TreeRow> & { open: Place[] }> => {
    const { policy } = await currentAccess();
    const { manifest } = currentStore();
    const isShown = ({ place }: PlaceInfo) => isInScope(manager, place);
    const all = [...getPlaceIndex(manifest).values()].filter(isShown);
    const isTop = ({ kind, place }: PlaceInfo) => kind === 'site' || !isInScope(manager, parentPlace(place));
    const isSmall = (manager ? all : manifest.pages).length <= SMALL_SITE_MAX_PAGES;
    const words = q.toLowerCase().split(/\s+/).filter(Boolean);
    const isSearch = words.length > 0 || only === 'ruled';

    const startsOpen = (info: PlaceInfo) =>
      info.kind === 'folder' &&
      (isTop(info) || (!/^static(\/|$)/.test(info.place) && (isSmall || !info.place.includes('/'))));
    const opened = new Set(
      open === undefined ? all.filter(startsOpen).map(({ place }) => place) : open.split('\n').filter(Boolean),
    );
    const isOpen = ({ kind, place }: PlaceInfo) => kind === 'site' || opened.has(place);
    const branch = (info: PlaceInfo): PlaceInfo[] => [
      info,
      ...(isOpen(info) ? foldersFirst(info.children.filter(isShown)).flatMap(branch) : []),
    ];

    const isRuled = ({ place, target }: PlaceInfo) =>
      policy.rules.has(place) || policy.grants.has(place) || target.opened?.some((mark) => mark.place === place);
    const matches = (info: PlaceInfo) =>
      (only !== 'ruled' || isRuled(info)) &&
      words.every((word) => `${info.place} ${info.title}`.toLowerCase().includes(word));

    const { items, ...paging } = paginate(
      isSearch ? all.filter(matches) : all.filter(isTop).flatMap(branch),
      page,
      ROWS_PER_PAGE,
    );
    const rows = items.map((info) => ({
      place: info.place,
      kind: info.kind,
      title: info.title,
      isOpen: isOpen(info),
      name: isSearch || isTop(info) ? info.place : placeBasename(info.place),
      depth: isSearch ? 0 : depthOf(info.place, manager),
      pages: leavesUnder(info).filter(isShown).length,
      audience: describeAudience(policy, info.target, manager),
    }));
    return { ...paging, items: rows, open: [...opened] };
  },
);
