import { decide, mayBorrow } from '../../access/decide';
import { isWithin, type Place } from '../../access/place';
import type { Policy } from '../../access/policy';
import type { Manifest, StoredPage } from '../../model/manifest';
import { currentStore } from '../../store/open';
import { log } from '../../util/log';
import { errorMessage } from '../../util/user-error';
import type { ManagerScope } from '../managers/scope';
import { type PreviewList, previewList } from '../operation-result';
import type { FindingsReport } from './list-findings';
import { findingsInScope, findingsUnder } from './list-findings';

function canSeeUse(manager: ManagerScope | undefined, page: StoredPage, file: Place): boolean {
  if (!manager) return true;
  const { policy, reader } = manager.context;
  // The use may be inside a restricted block.
  const seesBlocks = page.blockRoles.every((role) => reader.roles.includes(role));
  return seesBlocks && decide(policy, reader, page).allowed && mayBorrow(policy, reader, file, page.place);
}

/** The pages outside a place that use a file from it, and that a member with no role would get without that file. */
function borrowers(
  { pages, files, borrowed }: Manifest,
  policy: Policy,
  place: Place,
  manager?: ManagerScope,
): string[] {
  const bySource = new Map(pages.map((page) => [page.source, page]));
  const uses = [
    ...pages.flatMap(({ source, imports = [] }) => imports.map((file) => ({ source, file, from: borrowed[file] }))),
    ...Object.values(files).flatMap(({ readers, place: own, madeFrom: [file = own] = [] }) =>
      Array.isArray(readers) && file
        ? readers.map(({ page: source }) => ({ source, file, from: borrowed[file] ?? own }))
        : [],
    ),
  ];
  const lines = uses.flatMap(({ source, file, from }) => {
    const page = bySource.get(source);
    const isCut =
      page &&
      from !== undefined &&
      isWithin(from, place) &&
      !isWithin(page.place, place) &&
      canSeeUse(manager, page, from) &&
      !mayBorrow(policy, { accountType: 'member', roles: [] }, from, page.place);
    return isCut ? `${source}, without ${file}` : [];
  });
  return [...new Set(lines)];
}

/** What to know before saving a rule: what it cannot withhold, and which other pages it takes a part from. */
export async function reviewRule(policy: Policy, place: Place, manager?: ManagerScope): Promise<PreviewList[]> {
  const report = await findingsUnder(policy, place).catch((error: unknown): FindingsReport => {
    // A failed audit must not keep anyone from saving a restriction.
    log('error', 'audit.failed', { reason: errorMessage(error) });
    return { findings: [], isComplete: false };
  });
  const { findings, isComplete } = await findingsInScope(manager, report);
  const advice = manager ? 'Open this place’s page again after saving.' : 'Run "carrel audit" after saving.';
  const open = findings
    .filter(({ accepted }) => !accepted)
    .map(({ foundIn, source }) => `${foundIn}, which has ${foundIn === source ? 'it' : source}`);
  return [
    ...previewList('Still reachable through', 'bad', open),
    ...previewList('The search did not finish', 'plain', isComplete ? [] : [advice]),
    ...previewList(
      'Pages that will lack a file from here',
      'plain',
      borrowers(currentStore().manifest, policy, place, manager),
    ),
  ];
}
