import * as z from 'zod';
import { bareName, bareSegment, isWithin, type Place, parentPlace, placeChain } from '../../access/place';
import type { Manifest } from '../../model/manifest';
import { leavesUnder, type PlaceInfo } from '../../model/place-index';
import { placeBasename } from '../../model/place-leaves';
import { getPlaceLookup, getPlaceNames } from '../../model/place-lookup';
import { shortHash } from '../../util/hash';

// An opening is a grant, a share link or a `public` rule. It belongs to the file or folder that it was given to, and a
// place's name is not enough to say which: `1041-incident.md` may be renumbered, or replaced by `1042-incident.md`.

const hashes = z.array(z.string());
const sampleSchema = z.object({
  path: z.string(),
  texts: hashes,
  titles: hashes,
  /** A page's title without its digits. Pages that share a body may differ only in their front matter. */
  heading: z.string().optional(),
  /** Texts and titles of its nearest siblings, by which one of them is noticed if it takes over the number. */
  others: hashes.optional(),
});
const sourceSchema = sampleSchema.extend({
  folder: sampleSchema.optional(),
  /** Set while it is suspended, which could no longer be told once the sibling that replaced its file has moved. */
  wasSuspended: z.boolean().optional(),
});

/** A file or folder as it was last seen: its numbered path, and hashes of some of its pages' texts and titles. */
export type OpeningSource = z.infer<typeof sourceSchema>;

/** The source of an opening of 0.1.0 that had several candidates. It matches nothing, so an admin has to choose. */
export const UNKNOWN_SOURCE: OpeningSource = { path: '?', texts: [], titles: [] };

const MAX_SAMPLED_PAGES = 16;
const MAX_SIBLINGS_ON_EACH_SIDE = 8;
const MAX_HASHES_PER_SIBLING = 4;

export type Opening = { place: Place; source: unknown };

const hashOf = (text: string): string => shortHash(text).slice(0, 12);
const headingOf = ({ kind, title }: PlaceInfo) => (kind === 'page' ? hashOf(title.replace(/\d/g, '')) : undefined);
const byNumber = new Intl.Collator('en', { numeric: true });

/** The places that share a name with this one once numbers are dropped. */
export function numberedSiblings(manifest: Manifest, place: Place): PlaceInfo[] {
  const names = getPlaceNames(manifest).get(bareName(place))?.keys() ?? [];
  return [...names].flatMap((name) => getPlaceLookup(manifest).get(name) ?? []);
}

type Contents = Record<'texts' | 'titles', Set<string>>;

const contentsCache = new WeakMap<PlaceInfo, Contents>();

function contentsOf(info: PlaceInfo): Contents {
  const cached = contentsCache.get(info);
  if (cached) return cached;
  const leaves = leavesUnder(info).filter(({ path }) => isWithin(path, info.path));
  const contents = {
    texts: new Set(leaves.map(({ fingerprint = '' }) => fingerprint.slice(0, 12))),
    titles: new Set(leaves.map(({ title }) => hashOf(title))),
  };
  contentsCache.set(info, contents);
  return contents;
}

/** Leaves out what a sibling has too, such as a template's text, since that cannot tell them apart. */
function ownHashes(manifest: Manifest, info: PlaceInfo, kind: keyof Contents): string[] {
  const siblings = numberedSiblings(manifest, info.place).filter((sibling) => sibling.place !== info.place);
  return [...contentsOf(info)[kind]]
    .filter((hash) => !siblings.some((sibling) => contentsOf(sibling)[kind].has(hash)))
    .sort()
    .slice(0, MAX_SAMPLED_PAGES);
}

function siblingHashes(manifest: Manifest, info: PlaceInfo): string[] {
  const siblings = numberedSiblings(manifest, info.place).sort((a, b) => byNumber.compare(a.path, b.path));
  const at = siblings.findIndex(({ place }) => place === info.place);
  const nearest = siblings.slice(Math.max(0, at - MAX_SIBLINGS_ON_EACH_SIDE), at + MAX_SIBLINGS_ON_EACH_SIDE + 1);
  return nearest.flatMap((sibling) =>
    (['texts', 'titles'] as const).flatMap((kind) =>
      [...contentsOf(sibling)[kind]]
        .filter((hash) => !contentsOf(info)[kind].has(hash))
        .slice(0, MAX_HASHES_PER_SIBLING),
    ),
  );
}

function sampleOf(manifest: Manifest, info: PlaceInfo): OpeningSource {
  const heading = headingOf(info);
  return {
    path: info.path,
    texts: ownHashes(manifest, info, 'texts'),
    titles: ownHashes(manifest, info, 'titles'),
    others: siblingHashes(manifest, info),
    ...(heading && { heading }),
  };
}

export function describeSource(manifest: Manifest, info: PlaceInfo): OpeningSource {
  const numbered = placeChain(parentPlace(info.place))
    .map((above) => getPlaceLookup(manifest).get(above))
    .findLast((folder) => folder && bareSegment(placeBasename(folder.path)) !== placeBasename(folder.path));
  return { ...sampleOf(manifest, info), ...(numbered && { folder: sampleOf(manifest, numbered) }) };
}

function countShared(sample: string[], kind: keyof Contents, info: PlaceInfo): number {
  return sample.filter((hash) => contentsOf(info)[kind].has(hash)).length;
}

function hasMostOf(source: OpeningSource, kind: keyof Contents, info: PlaceInfo): boolean {
  return countShared(source[kind], kind, info) * 2 > source[kind].length;
}

/** Most of the texts must match in both directions, or a new folder that starts from a copy would pass for the old one. */
function isRenumbered(manifest: Manifest, source: OpeningSource, info: PlaceInfo): boolean {
  return (
    hasMostOf(source, 'texts', info) &&
    source.heading === headingOf(info) &&
    countShared(source.texts, 'texts', info) * 2 > ownHashes(manifest, info, 'texts').length
  );
}

function wasSibling({ others = [] }: OpeningSource, info: PlaceInfo): boolean {
  return countShared(others, 'texts', info) + countShared(others, 'titles', info) > 0;
}

function findByContent(manifest: Manifest, source: OpeningSource, candidates: PlaceInfo[]): PlaceInfo | undefined {
  const samePath = candidates.find(({ path }) => path === source.path);
  if (samePath && hasMostOf(source, 'texts', samePath)) return samePath;
  const atPath = samePath && !wasSibling(source, samePath) ? samePath : undefined;
  if (atPath && candidates.length === 1) return atPath;
  const [renumbered, ...copies] = candidates.filter((info) => isRenumbered(manifest, source, info));
  const keptTitle = atPath !== undefined && hasMostOf(source, 'titles', atPath);
  // If the old path kept its title, the text elsewhere may be a copy that was taken before an edit.
  if (renumbered) return copies.length === 0 && !keptTitle ? renumbered : undefined;
  const isElsewhere = candidates.some((info) => hasMostOf(source, 'titles', info) || hasMostOf(source, 'texts', info));
  return keptTitle || !isElsewhere ? atPath : undefined;
}

/** A page that was edited while a folder above it was renumbered is known by the other pages of that folder. */
function findByFolder(source: OpeningSource, candidates: PlaceInfo[], manifest: Manifest): PlaceInfo | undefined {
  const { folder, path } = source;
  const moved = folder && findByContent(manifest, folder, numberedSiblings(manifest, folder.path));
  return moved && moved.path !== folder.path
    ? candidates.find((info) => info.path === moved.path + path.slice(folder.path.length) && !wasSibling(source, info))
    : undefined;
}

/** The place that an opening applies to in this build. Without one, the opening is suspended or its file is gone. */
export function locateOpening(manifest: Manifest, { place, source }: Opening): PlaceInfo | undefined {
  const candidates = numberedSiblings(manifest, place);
  if (source === null) return candidates.length === 1 ? candidates[0] : undefined;
  const { data } = sourceSchema.safeParse(source);
  return data && (findByContent(manifest, data, candidates) ?? findByFolder(data, candidates, manifest));
}

/** Whether files of an opening's name exist, but none is known to be the one that it was given to. */
export function isSuspended(manifest: Manifest, opening: Opening): boolean {
  return numberedSiblings(manifest, opening.place).length > 0 && !locateOpening(manifest, opening);
}

export function markSuspended({ source }: Opening): OpeningSource {
  return { ...(sourceSchema.safeParse(source).data ?? UNKNOWN_SOURCE), wasSuspended: true };
}

export function savedPath({ source }: Opening): Place | undefined {
  const path = sourceSchema.safeParse(source).data?.path;
  return path === UNKNOWN_SOURCE.path ? undefined : path;
}

export function wasSuspended({ source }: Opening): boolean {
  return sourceSchema.safeParse(source).data?.wasSuspended === true;
}

/** Where an opening at or below `from` belongs now that `from` is called `to`. A suspended one belongs nowhere. */
export function locateAfterMove(
  manifest: Manifest,
  opening: Opening,
  from: Place,
  to: PlaceInfo,
): PlaceInfo | undefined {
  const { data } = sourceSchema.safeParse(opening.source);
  if (!isWithin(opening.place, from) || wasSuspended(opening) || isSuspended(manifest, opening)) return undefined;
  if (opening.place === from) return to;
  const path = [to.path, ...(data?.path.split('/').slice(from.split('/').length) ?? [])].join('/');
  const place = to.place + opening.place.slice(from.length);
  const found = locateOpening(manifest, { place, source: data ? { ...data, path, folder: undefined } : null });
  return found && isWithin(found.place, to.place) ? found : undefined;
}
