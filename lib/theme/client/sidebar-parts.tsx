'use client';

import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import { withBasePath } from '../../model/app-routes';
import type { SidebarNode } from '../views';

/** Where a list of the sidebar is: on which page, and at which index on each level above it. */
export interface ListAddress {
  currentUrl: string;
  positions: number[];
}

/** Fetches a list, or the part of it from `start`, once `isWanted` is set. Each page asks again, in case access has changed. */
export function useFetchedNodes(
  { currentUrl, positions }: ListAddress,
  isWanted: boolean,
  start?: number,
): SidebarNode[] | undefined {
  const [fetched, setFetched] = useState<{ url: string; nodes: SidebarNode[] }>();
  const query = { page: currentUrl, at: positions.join('.'), ...(start !== undefined && { start: String(start) }) };
  const url = withBasePath(`/api/sidebar?${new URLSearchParams(query)}`);
  const isDue = isWanted && fetched?.url !== url;
  useEffect(() => {
    if (!isDue) return;
    const stop = new AbortController();
    fetch(url, { signal: stop.signal })
      .then(async (response) =>
        response.ok ? setFetched({ url, nodes: (await response.json()).items }) : location.reload(),
      )
      .catch((error: unknown) => {
        if (stop.signal.aborted) return;
        setFetched(undefined);
        console.error(error);
      });
    return () => stop.abort();
  }, [url, isDue]);
  return fetched?.nodes;
}

interface OmittedPartProps {
  node: SidebarNode;
  list: ListAddress;
  start: number;
  render(nodes: SidebarNode[]): ReactNode;
}

/** Keeps the room of a part of a long list until it nears the view. With no script, it links to the part's first page. */
export function OmittedPart({ node, list, start, render }: OmittedPartProps): ReactNode {
  const [isNear, setNear] = useState(false);
  const element = useRef<HTMLLIElement>(null);
  const nodes = useFetchedNodes(list, isNear, start);
  useEffect(() => {
    const root = element.current?.closest('.menu');
    const observer = new IntersectionObserver((entries) => entries.some((one) => one.isIntersecting) && setNear(true), {
      root,
      rootMargin: '600px',
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  if (nodes) return render(nodes);
  return (
    <li ref={element} className="carrel-menu__part" style={{ '--rows': node.omitted } as CSSProperties}>
      <a href={node.first} className="menu__link">{`${start + 1}–${start + (node.omitted ?? 0)}`}</a>
    </li>
  );
}
