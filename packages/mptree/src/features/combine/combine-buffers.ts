/**
 * The combiners of one processor's shards on one thread. They are flushed when those shards run out of work, or
 * after `holdMs`.
 */
import { type Combiner, combinersOf } from '../../channel/combiner.js';
import type { Stage } from '../../plan/wiring.js';
import type { ShardThread, ThreadDriver } from '../../shard/base.js';

/** A source that waits longer than this has run out of input. One that waits less is just reading. */
const LINGER_MS = 5;

/** What a shard's last turn showed. */
export type Workload = 'busy' | 'awaiting input' | 'none';

export class CombineBuffers {
  readonly combiners: readonly Combiner[];
  private readonly driver: ThreadDriver;
  private readonly busy = new Set<number>();
  private readonly awaitingInput = new Set<number>();
  private readonly holdTimers = new Map<Combiner, (() => void) | undefined>();
  private clearLinger: (() => void) | undefined;

  constructor({ exchange, outbox, driver }: ShardThread, stage: Stage) {
    this.combiners = combinersOf(exchange, outbox, stage);
    this.driver = driver;
    for (const combiner of this.combiners) combiner.onHold = () => this.startHoldTimer(combiner);
  }

  /** Call it after each turn. Returns whether it sent anything. */
  note(address: number, workload: Workload): boolean {
    if (workload === 'busy') {
      this.busy.add(address);
      this.clearLinger?.();
      this.clearLinger = undefined;
      return false;
    }
    this.busy.delete(address);
    if (workload === 'awaiting input') this.awaitingInput.add(address);
    else this.awaitingInput.delete(address);
    if (this.busy.size > 0 || !this.isHolding) return false;
    if (this.awaitingInput.size === 0) return this.release();
    this.clearLinger ??= this.driver.after?.(LINGER_MS, () => this.release());
    return false;
  }

  enter(epoch: number): void {
    for (const combiner of this.combiners) combiner.enter(epoch);
  }

  /** Returns whether there was anything to send. */
  release(): boolean {
    const { isHolding } = this;
    this.clearLinger?.();
    this.clearLinger = undefined;
    for (const combiner of this.combiners) combiner.release();
    for (const clear of this.holdTimers.values()) clear?.();
    this.holdTimers.clear();
    return isHolding;
  }

  private get isHolding(): boolean {
    return this.combiners.some(({ isHolding }) => isHolding);
  }

  private startHoldTimer(combiner: Combiner): void {
    this.holdTimers.get(combiner)?.();
    this.holdTimers.set(
      combiner,
      this.driver.after?.(combiner.route.holdMs, () => combiner.release()),
    );
  }
}
