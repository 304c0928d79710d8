/** Keeps a source's steps short, since checkpoints, moves and `stop()` wait for the one that is under way. */
import { performance } from 'node:perf_hooks';
import type { Step } from './subject-reader.js';

const STEP_MS = 20;
const MOST_ITEMS = 512;

export class Pace {
  private items = 1;

  /** A step has been handled by the time that the next is asked for. */
  *divide({ items, place }: Step): Generator<Step> {
    if (items.length === 0) yield { items, place };
    for (let start = 0; start < items.length;) {
      const some = items.slice(start, (start += this.items));
      const { sequence, timeMs } = some.at(-1)!;
      const sinceMs = performance.now();
      yield { items: some, place: { sequence, timeMs } };
      const fitting = Math.floor((some.length * STEP_MS) / (performance.now() - sinceMs));
      this.items = Math.max(Math.min(fitting, 2 * this.items, MOST_ITEMS), 1);
    }
  }
}
