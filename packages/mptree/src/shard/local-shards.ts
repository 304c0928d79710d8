import type { Exchange } from '../transport/exchange.js';
import { Outbox } from '../transport/outbox.js';
import { type ShardSnapshot, Shard } from './shard.js';
import type { ShardThread, ThreadDriver } from './thread.js';
import type { Stage } from '../tree/wiring.js';

/** The shards that are on one thread. */
export class LocalShards {
  private readonly exchange: Exchange;
  private readonly thread: ShardThread;
  private readonly shards: (Shard | undefined)[];
  private readonly pinging = new Map<Stage, Set<Shard>>();
  /** Shards that went to sleep waiting for room. */
  private readonly held = new Set<Shard>();
  private seenNotices = 0;
  private seenRollCall = 0;
  private rotation = 0;

  constructor(exchange: Exchange, driver: ThreadDriver) {
    const { stages, shardCount } = exchange.wiring;
    this.exchange = exchange;
    this.thread = { driver, exchange, outbox: new Outbox(exchange) };
    this.shards = new Array(shardCount).fill(undefined);
    for (const stage of stages) if (stage.definition.ping) this.pinging.set(stage, new Set());
  }

  shard(address: number): Shard | undefined {
    return this.shards[address];
  }

  add(address: number, snapshot?: ShardSnapshot): void {
    const shard = new Shard(this.thread, address, snapshot);
    this.shards[address] = shard;
    this.pinging.get(shard.stage)?.add(shard);
  }

  /** Call it between the shard's turns, which leave nothing of its in the outbox. */
  remove(address: number): void {
    const shard = this.shards[address]!;
    this.shards[address] = undefined;
    this.pinging.get(shard.stage)?.delete(shard);
    this.held.delete(shard);
  }

  turn(address: number): boolean | Promise<boolean> {
    const shard = this.shards[address]!;
    const outcome = shard.turn();
    if (outcome !== false) return outcome;
    if (shard.pressure.holdsSources) this.held.add(shard);
    // The thread may be about to sleep, and what others have freed should not sleep with it.
    this.exchange.heap.collect();
    return false;
  }

  markPingsDue(stage: Stage): void {
    for (const shard of this.pinging.get(stage) ?? []) {
      shard.ping.markDue();
      this.exchange.runtime.wake(shard.address);
    }
  }

  /** Wakes the shards that have room again, or whose pings the host is asking for. */
  readNotices(): void {
    const { notices } = this.exchange;
    const { posted } = notices;
    if (posted === this.seenNotices) return;
    this.seenNotices = posted;
    this.exchange.heap.collect();
    this.wakeHeld();
    const rollCall = this.exchange.ledger.roll;
    if (rollCall !== this.seenRollCall) this.wakeOwing();
    this.seenRollCall = rollCall;
  }

  /** The first to be woken takes most of the room, so they take it in turns to be first. */
  private wakeHeld(): void {
    const held = [...this.held];
    this.held.clear();
    this.rotation = (this.rotation + 1) % (held.length || 1);
    for (const shard of [...held.splice(this.rotation), ...held]) {
      this.exchange.runtime.wake(shard.address);
    }
  }

  private wakeOwing(): void {
    for (const shards of this.pinging.values()) {
      for (const shard of shards) {
        if (shard.ping.answerRollCall()) this.exchange.runtime.wake(shard.address);
      }
    }
  }
}
