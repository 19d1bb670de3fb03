import type { ReactNode } from 'react';
import type { Props } from '../../site/model';
import { type Messages, messagesFrom } from '../api/messages';
import type { FramePart } from '../api/overrides';
import { LazyOutlet, LazyPart } from '../live/lazy';
import type { Frame } from '../views';

/**
 * Composes a page from named parts. On a page with none of the site's own code each part is simply rendered.
 * Otherwise it is kept as the original, which the site's component of that name may wrap, move or drop.
 */
export class Parts {
  readonly originals: Record<string, ReactNode> = {};
  readonly frame: Frame;
  readonly t: Messages;
  readonly #isLive: boolean;

  constructor(frame: Frame, isLive: boolean) {
    this.frame = frame;
    this.t = messagesFrom(frame.messages);
    this.#isLive = isLive;
  }

  part(name: FramePart, original: ReactNode, props?: Props): ReactNode {
    if (!this.#isLive) return original;
    this.originals[name] = original;
    return <LazyPart name={name} props={props} />;
  }

  /** A part that has children, which a wrapper may add to. */
  around(name: FramePart, original: (children: ReactNode) => ReactNode, children: ReactNode, props?: Props): ReactNode {
    if (!this.#isLive) return original(children);
    this.originals[name] = original(<LazyOutlet />);
    return (
      <LazyPart name={name} props={props}>
        {children}
      </LazyPart>
    );
  }

  has(name: string): boolean {
    return this.#isLive && this.frame.overrides.includes(name);
  }
}
