/** A runner's moves: each brings a shard to a standstill, takes it off the thread and puts it back. */
import { RastError } from '@rast/atomics';
import { checkInteger, show } from '@rast/atomics/internal';
import { cloneHere } from '@rast/codec/internal';
import type { Wiring } from '../plan/wiring.js';
import type { LocalShards } from '../worker/local-shards.js';
import { depart } from '../worker/move.js';
import type { ShardHandover } from '../worker/shard.js';

/** The highest that any node has. */
const LAST_THREAD = 511;

/** Has the name and code of a node's error, whose class belongs to @rast/sharder. */
class MoveRefusedError extends RastError {
  constructor(processor: string, shard: number, reason: string) {
    super('ERR_RAST_MOVE_REFUSED', `Shard ${shard} of ${show(processor)} cannot move: ${reason}`);
    this.name = 'MoveRefusedError';
  }
}

/** What moves need from their runner. */
export interface MoveDriver {
  isAwaiting(address: number): boolean;
  turn(address: number): void;
  wake(address: number): void;
  /** Takes a step, or gives a promise of something happening. Throws what a step throws. */
  advance(): unknown;
  /** Throws if the tree has failed or stopped. */
  checkRunning(): void;
}

export class Moves {
  /** For each shard, the end of the last move that was asked for. */
  private readonly latest = new Map<number, Promise<unknown>>();
  /** Shards that must finish a step of their source, or concurrent handlers, before they leave. */
  private readonly finishing = new Set<number>();
  private readonly heldBack = new Set<number>();

  constructor(
    private readonly wiring: Wiring,
    private readonly shards: LocalShards,
    private readonly driver: MoveDriver,
  ) {}

  async move(processor: string, shard: number, thread: number | undefined): Promise<void> {
    const address = this.wiring.addressOf(processor, shard);
    if (thread !== undefined) checkInteger('thread', thread, 0, LAST_THREAD);
    this.driver.checkRunning();
    if (this.wiring.stageAt[address]!.definition.pinned)
      throw new MoveRefusedError(processor, shard, 'it is pinned');
    // Never at once: a handler that calls this must return before the next step is taken.
    const moving = Promise.resolve(this.latest.get(address)).then(() => this.carryOut(address));
    this.latest.set(
      address,
      moving.catch(() => {}),
    );
    const reason = await moving;
    if (reason !== undefined) throw new MoveRefusedError(processor, shard, reason);
  }

  /** Whether the shard must be given no turn. It is woken when that ends. */
  holdsBack(address: number): boolean {
    return this.heldBack.has(address);
  }

  /** Call it after each turn that did something. */
  noteTurn(address: number): void {
    if (this.finishing.has(address)) this.prepareToLeave(address);
  }

  /** Gives the reason why the shard stays, if it does. */
  private async carryOut(address: number): Promise<string | undefined> {
    try {
      this.prepareToLeave(address);
      await this.runUntilStill(address);
      let sent: [ShardHandover | undefined, ArrayBuffer[]];
      const refusal = depart(
        this.shards,
        address,
        (handover, buffers) => (sent = [cloneHere(handover), buffers]),
      );
      if (refusal !== undefined) return refusal.message;
      this.shards.add(address, ...sent!);
      this.driver.turn(address);
      await this.runUntilStill(address);
      return undefined;
    } finally {
      this.finishing.delete(address);
      this.heldBack.delete(address);
      this.shards.stay(address);
      this.driver.wake(address);
    }
  }

  private prepareToLeave(address: number): void {
    this.finishing.delete(address);
    (this.shards.prepareToLeave(address, true) ? this.heldBack : this.finishing).add(address);
  }

  /** The other shards run meanwhile, since a handler may be awaiting what they do. */
  private async runUntilStill(address: number): Promise<void> {
    const { driver } = this;
    while (this.finishing.has(address) || driver.isAwaiting(address)) {
      await driver.advance();
      driver.checkRunning();
    }
    driver.checkRunning();
  }
}
