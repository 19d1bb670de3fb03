'use client';

import clsx from 'clsx';
import { type ReactNode, type SyntheticEvent, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { withBase } from '../../routing/app-routes';
import { hasProtocol } from '../../site/urls';
import type { SidebarNode } from '../views';

interface Tree {
  here: string;
  /** The categories that the reader has opened or closed, by their labels from the top down. */
  folds: Record<string, boolean>;
  setFold(key: string, open: boolean, siblings: string[]): void;
}

interface Place {
  tree: Tree;
  key: string;
  positions: number[];
}

/** A page remounts its sidebar, so its place is kept here. Items are never kept: they come with each page. */
const remembered = new Map<string, { folds: Tree['folds']; scrollTop: number }>();

function useBranch(node: SidebarNode, isOpen: boolean, { tree, positions }: Place): SidebarNode[] {
  const [fetched, setFetched] = useState<SidebarNode[]>();
  const address =
    isOpen &&
    !node.items &&
    !fetched &&
    withBase(`/api/sidebar?${new URLSearchParams({ page: tree.here, at: positions.join('.') })}`);
  useEffect(() => {
    if (address)
      fetch(address).then(
        async (response) => (response.ok ? setFetched((await response.json()).items) : location.reload()),
        console.error,
      );
  }, [address]);
  return node.items ?? fetched ?? [];
}

function Label({ node }: { node: SidebarNode }): ReactNode {
  return (
    <>
      <span>{node.label}</span>
      {node.locked && <i className="carrel-menu__lock" role="img" aria-label="Restricted" />}
    </>
  );
}

function Category({ node, place, siblings }: { node: SidebarNode; place: Place; siblings: string[] }): ReactNode {
  const { tree, key } = place;
  const canFold = node.fold !== 'fixed';
  const isOpen = !canFold || (tree.folds[key] ?? node.fold === 'open');
  const items = useBranch(node, isOpen, place);
  const toggle = (event: SyntheticEvent): void => {
    event.preventDefault();
    tree.setFold(key, !isOpen, siblings);
  };
  const className = clsx('menu__link', canFold && 'menu__link--sublist', node.active && 'menu__link--active');
  const label = <Label node={node} />;
  let head = <span className={className}>{label}</span>;
  if (node.href) {
    head = (
      <a
        href={node.href}
        className={className}
        aria-current={node.active === 'page' ? 'page' : undefined}
        onClick={() => canFold && tree.setFold(key, true, siblings)}
      >
        {label}
      </a>
    );
  } else if (canFold) {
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
        {node.href && canFold && (
          <button
            type="button"
            className="clean-btn menu__caret"
            aria-expanded={isOpen}
            aria-label={`Pages in ${node.label}`}
            onClick={toggle}
          />
        )}
      </div>
      {isOpen && <Items nodes={items} place={place} />}
    </>
  );
}

function Items({ nodes, place: { tree, key: above, positions } }: { nodes: SidebarNode[]; place: Place }): ReactNode {
  const keys = nodes.map(({ label, href, first }) => `${above}/${label} ${href ?? first}`);
  return (
    <ul className={clsx('menu__list', positions.length === 0 && 'theme-doc-sidebar-menu')}>
      {nodes.map((node, at) => {
        const { href = '', html, fold, active } = node;
        const kind = `theme-doc-sidebar-item-${fold ? 'category' : 'link'}`;
        const className = clsx(kind, `${kind}-level-${positions.length + 1}`, 'menu__list-item', node.className);
        const key = `${at} ${keys[at]}`;
        if (html !== undefined)
          return <li key={key} className={className} dangerouslySetInnerHTML={{ __html: html }} />;
        const outside = hasProtocol(href) && { target: '_blank', rel: 'noopener noreferrer' };
        return (
          <li key={key} className={className}>
            {fold ? (
              <Category
                node={node}
                place={{ tree, key: keys[at] ?? '', positions: [...positions, at] }}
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
      })}
    </ul>
  );
}

/** The reader's folds, less those that would hide the open page. */
function foldsFor(nodes: SidebarNode[], folds: Tree['folds'], oneOpen: boolean, above = ''): Tree['folds'] {
  const node = nodes.find(({ active, fold }) => active && fold);
  if (!node) return folds;
  const key = `${above}/${node.label} ${node.href ?? node.first}`;
  return foldsFor(node.items ?? [], { ...(oneOpen && !above ? {} : folds), [key]: true }, oneOpen, key);
}

interface SidebarProps {
  id: string;
  /** The nodes as JSON, which React sends in a fraction of the time that it takes over as many objects. */
  json: string;
  here: string;
  oneOpen: boolean;
}

export function Sidebar({ id, json, here, oneOpen }: SidebarProps): ReactNode {
  const nodes = useMemo((): SidebarNode[] => JSON.parse(json), [json]);
  const menu = useRef<HTMLElement>(null);
  const [folds, setFolds] = useState(() => foldsFor(nodes, remembered.get(id)?.folds ?? {}, oneOpen));
  const setFold: Tree['setFold'] = (key, open, siblings) =>
    setFolds({
      ...folds,
      ...(oneOpen && open && Object.fromEntries(siblings.map((other) => [other, false]))),
      [key]: open,
    });
  const keepPlace = (): void => void remembered.set(id, { folds, scrollTop: menu.current?.scrollTop ?? 0 });

  useLayoutEffect(() => {
    const list = menu.current;
    if (!list) return;
    list.scrollTop = remembered.get(id)?.scrollTop ?? 0;
    const top =
      (list.querySelector('[aria-current=page]')?.getBoundingClientRect().top ?? Number.NaN) -
      list.getBoundingClientRect().top;
    if (top < 0 || top > list.clientHeight - 40) list.scrollTop += top - list.clientHeight / 3;
  }, [id]);
  useEffect(keepPlace);

  return (
    <nav ref={menu} className="menu thin-scrollbar" aria-label="Docs" onScroll={keepPlace}>
      <Items nodes={nodes} place={{ tree: { here, folds, setFold }, key: '', positions: [] }} />
    </nav>
  );
}
