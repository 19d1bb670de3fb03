'use client';

import { type ReactNode, useEffect } from 'react';
import { onColorModeChange } from '../color-mode';
import { listenToTabs, revealTarget, startTabs } from '../enhance/tabs';
import { followScroll } from '../enhance/toc';
import type { View } from '../views';

const DIAGRAMS = '.docusaurus-mermaid-container';

const started = new WeakSet<Element>();

/** Brings the plain HTML of a page to life. What few pages have is loaded only by those. */
export function Enhancer({ mermaid }: Pick<View, 'mermaid'>): ReactNode {
  useEffect(() => {
    const draw = async (container: HTMLElement): Promise<void> =>
      mermaid && (await import('../enhance/mermaid')).drawDiagram(container, mermaid);
    const starters: Record<string, (element: HTMLElement) => unknown> = {
      '.theme-tabs-container': startTabs,
      '.carrel-table': async (table) => (await import('../enhance/tables')).startTable(table),
      '.carrel-ref': async (reference) => (await import('../enhance/cards')).startReference(reference),
      [DIAGRAMS]: draw,
    };
    const startNew = (): void => {
      for (const [selector, start] of Object.entries(starters)) {
        for (const element of [...document.querySelectorAll<HTMLElement>(selector)].filter(
          (found) => !started.has(found),
        )) {
          started.add(element);
          start(element);
        }
      }
    };

    const stop = new AbortController();
    const observer = new MutationObserver(startNew);
    observer.observe(document.body, { childList: true, subtree: true });
    startNew();
    revealTarget();
    listenToTabs(stop.signal);
    followScroll(stop.signal);
    const stopRedrawing = onColorModeChange(() => document.querySelectorAll<HTMLElement>(DIAGRAMS).forEach(draw));
    return () => {
      stop.abort();
      observer.disconnect();
      stopRedrawing();
    };
  }, [mermaid]);
  return null;
}
