import type { Spot } from '../site/faults';

/** An author's mistake that shows only when a page runs. It stops the build. */
export class ContentFault extends Error {
  readonly remedy: string;
  readonly at?: Spot;

  constructor(cause: string, remedy: string, at?: Spot) {
    super(cause);
    this.remedy = remedy;
    this.at = at;
  }
}
