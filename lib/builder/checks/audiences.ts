import { posix, resolve } from 'node:path';
import { type BlockCondition, meetsBlockConditions, rolesInBlockRule } from '../../access/block';
import { decide } from '../../access/decide';
import { isWithin, placeChain } from '../../access/place';
import { type AccessTarget, createPolicy, type Policy } from '../../access/policy';
import { type Reader, VISITOR } from '../../access/reader';
import { describeRule } from '../../access/rule';
import { routeKey } from '../../model/urls';
import { isCategoryIndex, parseFileName } from '../../site/docs/naming';
import { CURRENT_VERSION } from '../../site/docs/versions';
import { posixRelative } from '../../site/files';
import type { CheckContext } from '.';
import { linkLocation, linkRouteKey } from './links';

/** Whether the rules in files let some reader see `from`, under these block conditions, but not `to`. */
function hasWiderAudience(
  policy: Policy,
  from: AccessTarget,
  conditions: BlockCondition[] | undefined,
  to: AccessTarget,
): boolean {
  const rulesOf = ({ place }: AccessTarget) =>
    placeChain(place)
      .flatMap((above) => policy.rules.get(above) ?? [])
      .map(({ rule }) => rule);
  const everyRole = [...rulesOf(from), ...(conditions ?? []).map(({ rule }) => rule)].flatMap(rolesInBlockRule);
  // The member most likely to read `from` yet fail one of the target's rules has every role except that rule's.
  const readersLackingRoles = rulesOf(to).map(
    (rule): Reader => ({
      accountType: 'member',
      roles: everyRole.filter((role) => rule.kind !== 'roles' || !rule.roles.includes(role)),
    }),
  );
  return [VISITOR, ...readersLackingRoles].some(
    (reader) =>
      decide(policy, reader, from).allowed &&
      meetsBlockConditions(
        { reader, policy, borrowed: {} },
        conditions?.filter(({ rule }) => rule.kind !== 'borrowed'),
      ) &&
      !decide(policy, reader, to).allowed,
  );
}

function checkLinkAndImportAudiences({ site, pages, files, diagnostics }: CheckContext, policy: Policy): void {
  const byKey = new Map(pages.map(({ page }) => [routeKey(page.url), page]));
  for (const from of pages) {
    for (const link of from.built.links) {
      const to = byKey.get(linkRouteKey(link, from));
      if (to && hasWiderAudience(policy, from.page, link.conditions, to)) {
        diagnostics.warn(
          linkLocation(link, from),
          `Some readers of this page may not read ${to.source}, but are shown its URL and the link's text`,
          'Use <DocRef>, or put <Restricted> around the link.',
        );
      }
    }
    const used = from.built.fileUses.flatMap(
      ({ path, url, evidence }) => (evidence === 'certain' && (path ?? files.find(url)?.path)) || [],
    );
    for (const path of new Set([...from.built.borrowed.map((file) => resolve(site.folder, file)), ...used])) {
      const place = files.places.placeOf(path);
      const rules =
        place === undefined
          ? []
          : placeChain(place)
              .filter((above) => !isWithin(from.page.place, above))
              .flatMap((above) => policy.rules.get(above) ?? []);
      if (place !== undefined && rules.length > 0 && hasWiderAudience(policy, from.page, undefined, { place })) {
        diagnostics.warn(
          { file: from.page.source, line: 1 },
          `This page uses ${posixRelative(site.folder, path)}, and is shown without it to readers who may not read ${rules[0]?.place}`,
          'If that file is for them too, move it out of the restricted folder.',
        );
      }
    }
  }
}

function checkOldVersionRules({ site, pages, diagnostics }: CheckContext): void {
  const docs = site.pages.filter(({ page }) => page.doc).map(({ page }) => page);
  const current = new Set(docs.filter(({ doc }) => doc?.version === CURRENT_VERSION).map(({ place }) => place));
  const isOld = (file: string): boolean => /(^|\/|_)versioned_docs\/|\/version-[^/]+\//.test(file);
  for (const { place, rule, file } of site.restrictions.filter(({ file }) => isOld(file))) {
    const isRepeated = site.restrictions.some(
      (other) => !isOld(other.file) && other.place === place && describeRule(other.rule) === describeRule(rule),
    );
    if (!isRepeated && [...current].some((page) => isWithin(page, place))) {
      diagnostics.warn(
        { file, line: 1 },
        `This old version's rule (${describeRule(rule)}) also narrows the current ${place}`,
        'If that is not meant, change it here too.',
      );
    }
  }
  if (current.size === 0 || site.restrictions.length === 0) return;
  for (const { page } of pages.filter(({ page }) => page.doc && !current.has(page.place))) {
    if (site.restrictions.some(({ place }) => isWithin(page.place, place))) continue;
    diagnostics.warn(
      { file: page.source, line: 1 },
      'This old page has no current one to take a rule from',
      'If its successor is restricted, give this page the same "access".',
    );
  }
}

/** Warns about rules in files that probably do not do what their author expects. */
export function checkAudiences(checkContext: CheckContext): void {
  const { site, diagnostics } = checkContext;
  const policy = createPolicy({ siteDefault: site.settings.access.default, fileRestrictions: site.restrictions });
  for (const { place, file } of site.restrictions.filter(({ place }) => place.endsWith('.md'))) {
    const folder = posix.dirname(place);
    if (
      isCategoryIndex(parseFileName(place)) &&
      !policy.rules.has(folder) &&
      site.pages.some(({ page }) => page.place !== place && isWithin(page.place, folder))
    ) {
      diagnostics.warn(
        { file, line: 1 },
        'The rule in this index page covers that page alone, and not its folder',
        "To restrict the folder, write the rule in the folder's _category_.yml.",
      );
    }
  }
  checkLinkAndImportAudiences(checkContext, policy);
  checkOldVersionRules(checkContext);
}
