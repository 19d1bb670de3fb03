'use client';

import clsx from 'clsx';
import { type ReactNode, type SyntheticEvent, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { hasProtocol } from '../../model/urls';
import type { SidebarNode } from '../views';
import { OmittedPart, useFetchedNodes } from './sidebar-parts';

interface SidebarState {
  currentUrl: string;
  /** The categories that the reader has opened or closed, by their labels from the top down. */
  folds: Record<string, boolean>;
  setFold(key: string, open: boolean, siblings: string[]): void;
}

interface TreePosition {
  tree: SidebarState;
  key: string;
  positions: number[];
}

/**
 * A sidebar's open categories and scroll position, for when the reader comes back to it from a page that has another.
 * Items are never saved: they come with each page.
 */
const savedStates = new Map<string, { folds: SidebarState['folds']; scrollTop: number }>();

function Label({ node }: { node: SidebarNode }): ReactNode {
  return (
    <>
      <span>{node.label}</span>
      {node.locked && <i className="carrel-menu__lock" role="img" aria-label="Restricted" />}
    </>
  );
}

function Category({
  node,
  place: position,
  siblings,
}: {
  node: SidebarNode;
  place: TreePosition;
  siblings: string[];
}): ReactNode {
  const { tree, key } = position;
  const isCollapsible = node.fold !== 'fixed';
  const isOpen = !isCollapsible || (tree.folds[key] ?? node.fold === 'open');
  const fetched = useFetchedNodes({ ...tree, ...position }, isOpen && !node.items);
  const toggle = (event: SyntheticEvent): void => {
    event.preventDefault();
    tree.setFold(key, !isOpen, siblings);
  };
  const className = clsx('menu__link', isCollapsible && 'menu__link--sublist', node.active && 'menu__link--active');
  const label = <Label node={node} />;
  let head = <span className={className}>{label}</span>;
  if (node.href) {
    head = (
      <a
        href={node.href}
        className={className}
        aria-current={node.active === 'page' ? 'page' : undefined}
        onClick={() => isCollapsible && tree.setFold(key, true, siblings)}
      >
        {label}
      </a>
    );
  } else if (isCollapsible) {
    head = (
      // biome-ignore lint/a11y/useSemanticElements: with no script it is a link to the category's first page
      <a
        href={node.first}
        role="button"
        aria-expanded={isOpen}
        className={`${className} menu__link--sublist-caret`}
        onClick={toggle}
        onKeyDown={(event) => event.key === ' ' && toggle(event)}
      >
        {label}
      </a>
    );
  }
  return (
    <>
      <div
        className={clsx('menu__list-item-collapsible', node.active === 'page' && 'menu__list-item-collapsible--active')}
      >
        {head}
        {node.href && isCollapsible && (
          <button
            type="button"
            className="clean-btn menu__caret"
            aria-expanded={isOpen}
            aria-label={`Pages in ${node.label}`}
            onClick={toggle}
          />
        )}
      </div>
      {isOpen && <Items nodes={node.items ?? fetched ?? []} place={position} />}
    </>
  );
}

/** `start` is the index of the first node in its whole list. */
function renderItems(nodes: SidebarNode[], list: TreePosition, start: number): ReactNode {
  const { tree, key: above, positions } = list;
  const keys = nodes.map(({ label, href, first }) => `${above}/${label} ${href ?? first}`);
  let next = start;
  return nodes.map((node, at) => {
    const { href = '', html, fold, active, omitted } = node;
    const position = next;
    next += omitted ?? 1;
    const key = `${position} ${keys[at]}`;
    if (omitted) {
      const render = (part: SidebarNode[]): ReactNode => renderItems(part, list, position);
      return (
        <OmittedPart
          key={`${key} ${tree.currentUrl}`}
          node={node}
          list={{ ...tree, positions }}
          start={position}
          render={render}
        />
      );
    }
    const kind = `theme-doc-sidebar-item-${fold ? 'category' : 'link'}`;
    const className = clsx(kind, `${kind}-level-${positions.length + 1}`, 'menu__list-item', node.className);
    if (html !== undefined) return <li key={key} className={className} dangerouslySetInnerHTML={{ __html: html }} />;
    const outside = hasProtocol(href) && { target: '_blank', rel: 'noopener noreferrer' };
    return (
      <li key={key} className={className}>
        {fold ? (
          <Category
            node={node}
            place={{ tree, key: keys[at] ?? '', positions: [...positions, position] }}
            siblings={keys}
          />
        ) : (
          <a
            href={href}
            className={clsx('menu__link', active && 'menu__link--active', outside && 'carrel-outside')}
            aria-current={active && 'page'}
            {...outside}
          >
            <Label node={node} />
          </a>
        )}
      </li>
    );
  });
}

function Items({ nodes, place }: { nodes: SidebarNode[]; place: TreePosition }): ReactNode {
  return (
    <ul className={clsx('menu__list', place.positions.length === 0 && 'theme-doc-sidebar-menu')}>
      {renderItems(nodes, place, 0)}
    </ul>
  );
}

/** The saved open and closed states, with every category that contains the current page forced open. */
function expandActivePath(
  nodes: SidebarNode[],
  folds: SidebarState['folds'],
  autoCollapse: boolean,
  above = '',
): SidebarState['folds'] {
  const node = nodes.find(({ active, fold }) => active && fold);
  if (!node) return folds;
  const key = `${above}/${node.label} ${node.href ?? node.first}`;
  return expandActivePath(
    node.items ?? [],
    { ...(autoCollapse && !above ? {} : folds), [key]: true },
    autoCollapse,
    key,
  );
}

interface SidebarProps {
  id: string;
  /** The nodes as a JSON string, because React serialises one string much faster than many objects. */
  json: string;
  currentUrl: string;
  autoCollapse: boolean;
}

export function Sidebar({ id, json, currentUrl, autoCollapse }: SidebarProps): ReactNode {
  const nodes = useMemo((): SidebarNode[] => JSON.parse(json), [json]);
  const menu = useRef<HTMLElement>(null);
  const [folds, setFolds] = useState(() => expandActivePath(nodes, savedStates.get(id)?.folds ?? {}, autoCollapse));
  const [shownUrl, setShownUrl] = useState(currentUrl);
  if (shownUrl !== currentUrl) {
    setShownUrl(currentUrl);
    setFolds(expandActivePath(nodes, folds, autoCollapse));
  }
  const setFold: SidebarState['setFold'] = (key, open, siblings) =>
    setFolds({
      ...folds,
      ...(autoCollapse && open && Object.fromEntries(siblings.map((other) => [other, false]))),
      [key]: open,
    });
  const saveState = (): void => void savedStates.set(id, { folds, scrollTop: menu.current?.scrollTop ?? 0 });

  useLayoutEffect(() => void menu.current?.scrollTo(0, savedStates.get(id)?.scrollTop ?? 0), [id]);
  useLayoutEffect(() => {
    const list = menu.current;
    if (!list) return;
    const top =
      (list.querySelector('[aria-current=page]')?.getBoundingClientRect().top ?? Number.NaN) -
      list.getBoundingClientRect().top;
    if (top < 0 || top > list.clientHeight - 40) list.scrollTop += top - list.clientHeight / 3;
  }, [currentUrl]);
  useEffect(saveState);

  return (
    <nav ref={menu} className="menu thin-scrollbar" aria-label="Docs" onScroll={saveState}>
      <Items nodes={nodes} place={{ tree: { currentUrl, folds, setFold }, key: '', positions: [] }} />
    </nav>
  );
}
