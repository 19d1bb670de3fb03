import type { DocQuery } from '../../metadata/query';
import type { DocRecord } from '../../metadata/record';
import { selectDocs } from '../../metadata/select';
import { routeKey } from '../../site/urls';
import type { DocData, ListedVersion, ReaderData, VersionData } from './data';
import { categoryAt, firstHref, type NavCategory, type NavItem, trailTo } from './nav-items';
import { NeedsReader, usePage, useReaderData } from './page-context';

type Instances = NonNullable<ReaderData['instances']>;
type Instance = Instances[string];

/** Adds keys whose values depend on the reader. They fail only when read, so that the rest serves a static page. */
function withLazy<T extends object, L extends object>(
  known: T,
  keys: (keyof L & string)[],
  late: L | undefined,
): T & L {
  if (late) return { ...known, ...late };
  const refuse = (): never => {
    throw new NeedsReader();
  };
  return Object.defineProperties({ ...known }, Object.fromEntries(keys.map((key) => [key, { get: refuse }]))) as T & L;
}

function useListed(version: VersionData): ListedVersion {
  const listed = usePage().reader?.instances?.[version.pluginId]?.versions.find(({ name }) => name === version.name);
  return withLazy(version, ['docs', 'mainDocId'], listed);
}

export function useDoc(): DocData {
  const { doc } = usePage();
  if (!doc) throw new Error('useDoc works only on a doc');
  return doc;
}

export function useDocsVersion(): VersionData & {
  version: string;
  docs: ReaderData['docs'];
  docsSidebars: ReaderData['sidebars'];
} {
  const { version, reader } = usePage();
  if (!version) throw new Error('useDocsVersion works only on a doc');
  return withLazy(
    { ...version, version: version.name },
    ['docs', 'docsSidebars'],
    reader?.docs && { docs: reader.docs, docsSidebars: reader.sidebars },
  );
}

/** Gives nothing for a doc that the reader cannot read, just as for one that does not exist. */
export function useDocById(id: string | undefined): DocRecord | undefined {
  const docs = useReaderData('docs');
  return id !== undefined && Object.hasOwn(docs, id) ? docs[id] : undefined;
}

export function useDocQuery(query: DocQuery = {}): DocRecord[] {
  return selectDocs(Object.values(useReaderData('docs')), query, usePage().site.fields);
}

export function useDocsSidebar(): { name: string; items: NavItem[] } | null {
  const name = usePage().doc?.metadata.sidebar;
  const items = useReaderData('sidebars')[name ?? ''];
  return name && items ? { name, items } : null;
}

export function useSidebarBreadcrumbs(): NavItem[] {
  return trailTo(useDocsSidebar()?.items ?? [], routeKey(usePage().pathname));
}

export function useCurrentSidebarCategory(): NavCategory {
  const category = categoryAt(useDocsSidebar()?.items ?? [], routeKey(usePage().pathname));
  if (!category) throw new Error('This page is in no category of its sidebar');
  return category;
}

export function useCurrentSidebarSiblings(): NavItem[] {
  const items = useDocsSidebar()?.items ?? [];
  return categoryAt(items, routeKey(usePage().pathname))?.items ?? items;
}

export function useAllDocsData(): Instances {
  return useReaderData('instances');
}

export function useDocsData(pluginId = 'default'): Instance {
  return useAllDocsData()[pluginId] ?? { path: '', versions: [] };
}

export function useVersions(pluginId?: string): ListedVersion[] {
  return useDocsData(pluginId).versions;
}

export function useActiveVersion(pluginId = 'default'): ListedVersion | undefined {
  const { version } = usePage();
  const listed = useListed(version ?? ({} as VersionData));
  return version?.pluginId === pluginId ? listed : undefined;
}

export function useLatestVersion(pluginId = 'default'): ListedVersion | undefined {
  const { latestVersion, reader } = usePage();
  const own = useListed(latestVersion ?? ({} as VersionData));
  if (latestVersion?.pluginId === pluginId) return own;
  if (!reader?.instances) throw new NeedsReader();
  const versions = reader.instances[pluginId]?.versions;
  return versions?.find(({ isLast }) => isLast) ?? versions?.[0];
}

export function useActivePlugin(): { pluginId: string; pluginData: Instance } | undefined {
  const { version, reader } = usePage();
  const pluginData = version && reader?.instances?.[version.pluginId];
  return version && withLazy({ pluginId: version.pluginId }, ['pluginData'], pluginData && { pluginData });
}

export function useActivePluginAndVersion():
  | { activePlugin: ReturnType<typeof useActivePlugin>; activeVersion?: ListedVersion }
  | undefined {
  const activePlugin = useActivePlugin();
  const activeVersion = useActiveVersion(activePlugin?.pluginId);
  return activePlugin && { activePlugin, activeVersion };
}

type ListedDoc = ListedVersion['docs'][number];

export function useActiveDocContext(pluginId?: string): {
  activeVersion?: ListedVersion;
  activeDoc?: ListedDoc;
  alternateDocVersions: Record<string, ListedDoc>;
} {
  const activeVersion = useActiveVersion(pluginId);
  const id = usePage().doc?.metadata.id;
  const alternates = useVersions(pluginId).flatMap(({ name, docs }) =>
    docs.filter((doc) => activeVersion && doc.id === id).map((doc) => [name, doc]),
  );
  const alternateDocVersions = Object.fromEntries(alternates);
  return { activeVersion, activeDoc: alternateDocVersions[activeVersion?.name ?? ''], alternateDocVersions };
}

export function useDocVersionSuggestions(pluginId?: string): {
  latestDocSuggestion?: ListedDoc;
  latestVersionSuggestion?: ListedVersion;
} {
  const latest = useLatestVersion(pluginId);
  return {
    latestVersionSuggestion: latest,
    latestDocSuggestion: useActiveDocContext(pluginId).alternateDocVersions[latest?.name ?? ''],
  };
}

export function useDocsVersionCandidates(pluginId?: string): ListedVersion[] {
  return [useActiveVersion(pluginId), useLatestVersion(pluginId)].filter((version) => version !== undefined);
}

/** The version in the address is the only preference that Carrel keeps. */
export function useDocsPreferredVersion(pluginId?: string): {
  preferredVersion: ListedVersion | null;
  savePreferredVersionName(): void;
} {
  return { preferredVersion: useActiveVersion(pluginId) ?? null, savePreferredVersionName: () => undefined };
}

export function findFirstSidebarItemLink(item: NavItem): string | undefined {
  return firstHref([item]);
}

export function filterDocCardListItems(items: NavItem[]): NavItem[] {
  return items.filter((item) => firstHref([item]));
}
