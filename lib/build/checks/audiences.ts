import { posix } from 'node:path';
import { type Gate, passesGates } from '../../access/block';
import { decide } from '../../access/decide';
import { chainTo, folderPlace, isWithin } from '../../access/place';
import { type Policy, policyFrom, type Target } from '../../access/policy';
import { type Reader, VISITOR } from '../../access/reader';
import { describeRule } from '../../access/rule';
import { fileNameOf, isCategoryIndex } from '../../site/docs/naming';
import { CURRENT } from '../../site/docs/versions';
import { posixRelative } from '../../site/files';
import { routeKey } from '../../site/urls';
import type { Checking } from '.';
import { keyOfLink, spotOfLink } from './links';

/** Whether the files let someone see `from`, behind these blocks, and not `to`. */
function isWider(policy: Policy, from: Target, gates: Gate[] | undefined, to: Target): boolean {
  const rulesOf = ({ place }: Target) =>
    chainTo(place)
      .flatMap((above) => policy.rules.get(above) ?? [])
      .map(({ rule }) => rule);
  const everyRole = [...rulesOf(from), ...(gates ?? []).map(({ rule }) => rule)].flatMap((rule) =>
    rule.kind === 'roles' ? rule.roles : [],
  );
  // The best chance to miss one of the target's rules is to hold every role but that rule's.
  const lacking = rulesOf(to).map(
    (rule): Reader => ({
      standing: 'member',
      roles: everyRole.filter((role) => rule.kind !== 'roles' || !rule.roles.includes(role)),
    }),
  );
  return [VISITOR, ...lacking].some(
    (reader) =>
      decide(policy, reader, from).allowed && passesGates(reader, gates) && !decide(policy, reader, to).allowed,
  );
}

function checkReach({ site, pages, faults }: Checking, policy: Policy): void {
  const byKey = new Map(pages.map(({ page }) => [routeKey(page.url), page]));
  for (const from of pages) {
    for (const link of from.built.links) {
      const to = byKey.get(keyOfLink(link, from));
      if (to && isWider(policy, from.page, link.gates, to)) {
        faults.warn(
          spotOfLink(link, from),
          `Some readers of this page may not read ${to.source}, but are shown its address and the link's words`,
          'Use <DocRef>, or put <Restricted> around the link.',
        );
      }
    }
    for (const path of Object.keys(from.built.stamps).filter(
      (path) => /\.(mdx?|json|ya?ml)$/i.test(path) && from.built.stamps[path],
    )) {
      const file = posixRelative(site.folder, path);
      const folder = { place: folderPlace(posix.dirname(file)) };
      const isRestricted = site.restrictions.some(
        ({ place, rule }) => rule.kind === 'roles' && isWithin(folder.place, place),
      );
      if (isRestricted && isWider(policy, from.page, undefined, folder)) {
        faults.warn(
          { file: from.page.source, line: 1 },
          `This page uses ${file}, and shows it to readers who may not read its folder`,
          'Restrict the page, or put <Restricted> around that part.',
        );
      }
    }
  }
}

function checkVersions({ site, pages, faults }: Checking): void {
  const docs = site.pages.filter(({ page }) => page.doc).map(({ page }) => page);
  const current = new Set(docs.filter(({ doc }) => doc?.version === CURRENT).map(({ place }) => place));
  const isOld = (file: string): boolean => /(^|\/|_)versioned_docs\/|\/version-[^/]+\//.test(file);
  for (const { place, rule, file } of site.restrictions.filter(({ file }) => isOld(file))) {
    const isRepeated = site.restrictions.some(
      (other) => !isOld(other.file) && other.place === place && describeRule(other.rule) === describeRule(rule),
    );
    if (!isRepeated && [...current].some((page) => isWithin(page, place))) {
      faults.warn(
        { file, line: 1 },
        `This old version's rule (${describeRule(rule)}) also narrows the current ${place}`,
        'If that is not meant, change it here too.',
      );
    }
  }
  if (current.size === 0 || site.restrictions.length === 0) return;
  for (const { page } of pages.filter(({ page }) => page.doc && !current.has(page.place))) {
    if (site.restrictions.some(({ place }) => isWithin(page.place, place))) continue;
    faults.warn(
      { file: page.source, line: 1 },
      'This old page has no current one to take a rule from',
      'If its successor is restricted, give this page the same "access".',
    );
  }
}

/** Rules in files that do something other than their author is likely to think. */
export function checkAudiences(checking: Checking): void {
  const { site, faults } = checking;
  const policy = policyFrom({ siteDefault: site.settings.access.default, fileRestrictions: site.restrictions });
  for (const { place, file } of site.restrictions.filter(({ place }) => place.endsWith('.md'))) {
    const folder = posix.dirname(place);
    if (
      isCategoryIndex(fileNameOf(place)) &&
      !policy.rules.has(folder) &&
      site.pages.some(({ page }) => page.place !== place && isWithin(page.place, folder))
    ) {
      faults.warn(
        { file, line: 1 },
        'The rule in this index page covers that page alone, and not its folder',
        "To restrict the folder, write the rule in the folder's _category_.yml.",
      );
    }
  }
  checkReach(checking, policy);
  checkVersions(checking);
}
