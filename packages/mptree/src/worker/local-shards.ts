import type { Exchange } from '../channel/exchange.js';
import { Outbox } from '../channel/outbox.js';
import { Alarms } from '../features/timers/alarms.js';
import type { Stage } from '../plan/wiring.js';
import { STARTING } from '../progress/partitions.js';
import type { ShardThread, ThreadDriver } from '../shard/base.js';
import type { Receivers } from '../shard/compiled-receive.js';
import type { Pool } from '../shard/pool.js';
import { type CheckpointDriver, ThreadSnapshots } from '../snapshot/thread-snapshots.js';
import { ShardGroup, type ThreadServices } from './shard-group.js';
import { Shard, type ShardHandover } from './shard.js';

/** The shards that are on one thread. */
export class LocalShards implements ThreadServices {
  readonly alarms: Alarms;
  readonly receivers: Receivers;
  readonly snapshots: ThreadSnapshots | undefined;
  private readonly shards: (Shard | undefined)[];
  /** By the address of a processor's first shard in a partition. */
  private readonly groups = new Map<number, ShardGroup>();
  /** By partition. They differ only in their outbox, since each partition commits by itself. */
  private readonly threads: ShardThread[] = [];
  private readonly pools: Pool[] = [];
  private readonly pinging = new Map<Stage, Set<Shard>>();
  /** Shards that went to sleep waiting for room. */
  private readonly held = new Set<Shard>();
  private seenNotices = 0;
  private seenRollCall = 0;
  private areSourcesOpen = false;
  private isStopping = false;
  private rotation = 0;

  constructor(
    private readonly exchange: Exchange,
    private readonly driver: ThreadDriver,
    checkpoints?: CheckpointDriver,
  ) {
    const { stages, shardCount, routes } = exchange.wiring;
    this.alarms = new Alarms(driver, (address) => this.shards[address]!.timers!.hearAlarm());
    this.receivers = new Array(2 * routes.length).fill(undefined);
    this.snapshots = exchange.epochs && new ThreadSnapshots(exchange, checkpoints!);
    this.shards = new Array(shardCount).fill(undefined);
    for (const stage of stages) if (stage.definition.ping) this.pinging.set(stage, new Set());
  }

  shard(address: number): Shard | undefined {
    return this.shards[address];
  }

  /** Takes a clone of what `depart` sent, or nothing for a new shard. In a cluster, that waits for its partition to start. */
  add(address: number, handover?: ShardHandover, buffers: readonly ArrayBuffer[] = []): void {
    const { partitions, wiring } = this.exchange;
    if (!handover && partitions && partitions.phaseOf(wiring.partitionOf(address)) !== STARTING)
      return;
    const shard = new Shard(this.groupOf(address), address, handover, buffers);
    this.shards[address] = shard;
    this.pinging.get(shard.stage)?.add(shard);
  }

  /** Returns false if the shard must first finish a step of its source, its concurrent handlers or a write to its sink. */
  prepareToLeave(address: number, mayPause: boolean): boolean {
    return this.shards[address]?.prepareToLeave(mayPause) ?? true;
  }

  /** The shard stays after all. Wake it next. */
  stay(address: number): void {
    this.shards[address]?.stay();
  }

  /** Call it once the shard has been handed over or dropped. */
  remove(address: number): void {
    const shard = this.shards[address]!;
    this.shards[address] = undefined;
    this.pinging.get(shard.stage)?.delete(shard);
    this.held.delete(shard);
    const { combineBuffers, pool } = shard.group;
    combineBuffers?.note(address, 'none');
    pool?.free.delete(address);
    pool?.offer();
    shard.close();
  }

  turn(address: number): boolean | Promise<boolean> {
    if (this.shards[address] === undefined) this.add(address);
    const shard = this.shards[address];
    if (shard === undefined) return false;
    if (shard.partition?.mustDrop) {
      shard.drop();
      this.remove(address);
      return true;
    }
    const { combineBuffers, alignedGroup, pool } = shard.group;
    pool?.free.delete(address);
    shard.meter.setHeld(false);
    const outcome = shard.turn(this.areSourcesOpen);
    shard.partition?.review();
    alignedGroup?.review();
    if (outcome === false && shard.isFree) pool?.free.add(address);
    pool?.offer();
    const hasSent = combineBuffers?.note(address, shard.workloadAfter(outcome !== false));
    if (outcome !== false || hasSent) return outcome || true;
    if (shard.pressure.holdsSources) {
      this.held.add(shard);
      shard.meter.setHeld(true);
    }
    // The thread may be about to sleep, so it first takes back the blocks that other threads have freed.
    this.exchange.heap.collect();
    return false;
  }

  /** Sends all merged messages, and returns whether there were any. */
  releaseMerged(): boolean {
    return (
      [...this.groups.values()].filter(({ combineBuffers }) => combineBuffers?.release()).length > 0
    );
  }

  /** Call it last, once all that was written has gone to them. */
  async closeSinks(): Promise<void> {
    await Promise.all(
      this.shards.map((shard) => shard?.sink?.closeSink('The sink has been closed by stop()')),
    );
  }

  markPingsDue(stage: Stage): void {
    for (const shard of this.pinging.get(stage) ?? []) {
      shard.ping.markDue();
      this.exchange.runtime.wake(shard.address);
    }
  }

  /** Wakes the shards that have room again, that a pool has work for, or that the host is asking for. */
  readNotices(): void {
    const { notices } = this.exchange;
    const { posted } = notices;
    this.snapshots?.review(posted !== this.seenNotices);
    if (posted === this.seenNotices) return;
    this.seenNotices = posted;
    this.exchange.heap.collect();
    this.wakeHeld();
    const rollCall = this.exchange.ledger.roll;
    if (rollCall !== this.seenRollCall) this.wakeOwing();
    this.seenRollCall = rollCall;
    for (const pool of this.pools) pool.offer();
    if (this.exchange.wiring.sourceCount === 0) return;
    if (!this.areSourcesOpen && notices.areSourcesOpen) this.openSources();
    if (!this.isStopping && notices.havePingsEnded) this.closeWaitingSources();
  }

  private groupOf(address: number): ShardGroup {
    const { exchange } = this;
    const stage = exchange.wiring.stageAt[address]!;
    const partition = exchange.wiring.partitionOf(address);
    let group = this.groups.get(stage.first + partition);
    if (group === undefined) {
      this.threads[partition] ??= {
        driver: this.driver,
        exchange,
        outbox: new Outbox(exchange, partition),
      };
      group = new ShardGroup(this.threads[partition], stage, this);
      this.groups.set(stage.first + partition, group);
      if (group.pool) this.pools.push(group.pool);
    }
    return group;
  }

  private closeWaitingSources(): void {
    this.isStopping = true;
    const close = (): void => {
      for (const shard of this.shards) if (shard?.source?.isWaiting) void shard.source.close();
    };
    // From a timer, because by then no step that a source has given is still on its way through the microtasks.
    if (!this.driver.after?.(0, close)) close();
  }

  private openSources(): void {
    this.areSourcesOpen = true;
    for (const shard of this.shards) if (shard?.source) this.exchange.runtime.wake(shard.address);
  }

  /** The first shard to be woken takes most of the room, so the order rotates. */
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
