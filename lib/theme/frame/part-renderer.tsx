import type { ReactNode } from 'react';
import type { FramePartName } from '../../model/overrides';
import type { Props } from '../../model/site';
import { createTranslator, type Translator } from '../api/messages';
import { LazyOutlet, LazyPart } from '../live/lazy';
import type { FrameView } from '../views';

/**
 * Composes a page from named parts. On a page with none of the site's own code each part is simply rendered.
 * Otherwise it is kept as the original, which the site's component of that name may wrap, move or drop.
 */
export class PartRenderer {
  readonly originals: Record<string, ReactNode> = {};
  readonly frame: FrameView;
  readonly t: Translator;
  /** Puts around the page's own content what its live blocks need. */
  readonly wrapMain: (main: ReactNode) => ReactNode;
  readonly #isLive: boolean;

  constructor(frame: FrameView, isLive: boolean, wrapMain = (main: ReactNode): ReactNode => main) {
    this.wrapMain = wrapMain;
    this.frame = frame;
    this.t = createTranslator(frame.messages);
    this.#isLive = isLive;
  }

  render(name: FramePartName, original: ReactNode, props?: Props): ReactNode {
    if (!this.#isLive) return original;
    this.originals[name] = original;
    return <LazyPart name={name} props={props} />;
  }

  /** Like `render`, for a part that has children. The site's wrapper may add to those children. */
  renderWithChildren(
    name: FramePartName,
    original: (children: ReactNode) => ReactNode,
    children: ReactNode,
    props?: Props,
  ): ReactNode {
    if (!this.#isLive) return original(children);
    this.originals[name] = original(<LazyOutlet />);
    return (
      <LazyPart name={name} props={props}>
        {children}
      </LazyPart>
    );
  }

  isOverridden(name: string): boolean {
    return this.#isLive && this.frame.overrides.includes(name);
  }
}
