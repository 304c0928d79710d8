import { ThreadSnapshots } from '../snapshot/thread-snapshots.js';
import { STARTING } from '../progress/partitions.js';
import type { Exchange } from '../channel/exchange.js';
import { Outbox } from '../channel/outbox.js';
import { Alarms } from '../features/timers/alarms.js';
import { Shard, type ShardHandover } from './shard.js';
import { ShardGroup } from './shard-group.js';
import type { Pool } from '../shard/pool.js';
import type { ShardThread, ThreadDriver } from '../shard/thread.js';
import type { Stage } from '../plan/wiring.js';

/** The shards that are on one thread. */
export class LocalShards {
  readonly alarms: Alarms;
  private readonly exchange: Exchange;
  private readonly thread: ShardThread;
  private readonly shards: (Shard | undefined)[];
  /** By the address of a processor's first shard in a partition. */
  private readonly groups = new Map<number, ShardGroup>();
  /** By partition. They differ only in their outbox, since each commits apart. */
  private readonly threads: ShardThread[];
  private readonly pools: Pool[] = [];
  private readonly pinging = new Map<Stage, Set<Shard>>();
  /** Shards that went to sleep waiting for room. */
  private readonly held = new Set<Shard>();
  private seenNotices = 0;
  private seenRollCall = 0;
  private areSourcesOpen = false;
  private isStopping = false;
  private rotation = 0;

  constructor(exchange: Exchange, driver: ThreadDriver) {
    const { stages, shardCount, routes } = exchange.wiring;
    this.exchange = exchange;
    this.alarms = new Alarms(driver, (address) => this.shards[address]!.timers!.hearAlarm());
    this.thread = {
      alarms: this.alarms,
      snapshots: exchange.epochs && new ThreadSnapshots(exchange, driver),
      driver,
      exchange,
      outbox: new Outbox(exchange),
      receivers: new Array(2 * routes.length).fill(undefined),
    };
    this.threads = [this.thread];
    this.shards = new Array(shardCount).fill(undefined);
    for (const stage of stages) if (stage.definition.ping) this.pinging.set(stage, new Set());
  }

  shard(address: number): Shard | undefined {
    return this.shards[address];
  }

  /** In a cluster, a new shard is made only once its partition starts. */
  add(address: number, snapshot?: ShardHandover, buffers: readonly ArrayBuffer[] = []): void {
    const { partitions, wiring } = this.exchange;
    if (!snapshot && partitions && partitions.phaseOf(wiring.partitionOf(address)) !== STARTING)
      return;
    const shard = new Shard(this.groupOf(address), address, snapshot, buffers);
    this.shards[address] = shard;
    this.pinging.get(shard.stage)?.add(shard);
    this.thread.snapshots?.add(shard);
    shard.group.alignedGroup?.add(shard);
  }

  /**
   * Returns false if the shard must first finish a step of its source, which it now hurries to do, its
   * concurrent handlers or a write to its sink. If it `mayPause`, it starts no more of those until `resume`.
   */
  prepareToLeave(address: number, mayPause: boolean): boolean {
    const { source, concurrency, output } = this.shards[address] ?? {};
    if (source?.prepareToLeave() === false) {
      this.exchange.runtime.wake(address);
      return false;
    }
    const isStill = concurrency?.prepareToLeave(mayPause) !== false;
    return output?.prepareToLeave(mayPause) !== false && isStill;
  }

  /** The shard stays after all. Wake it next. */
  resume(address: number): void {
    this.shards[address]?.concurrency?.resume();
    this.shards[address]?.output?.resume();
  }

  /** Call it between the shard's turns. Afterwards nothing that it has sent is left on this thread. */
  pack(address: number, buffers: ArrayBuffer[]): ShardHandover | undefined {
    const shard = this.shards[address]!;
    shard.group.combineBuffers?.release();
    return shard.pack(buffers);
  }

  /** Call it after `pack`. */
  remove(address: number): void {
    const shard = this.shards[address]!;
    this.shards[address] = undefined;
    this.pinging.get(shard.stage)?.delete(shard);
    this.held.delete(shard);
    this.thread.snapshots?.remove(shard);
    const { combineBuffers, alignedGroup, pool } = shard.group;
    alignedGroup?.remove(shard);
    combineBuffers?.note(address, 'none');
    pool?.free.delete(address);
    pool?.offer();
    shard.leave();
  }

  turn(address: number): boolean | Promise<boolean> {
    if (this.shards[address] === undefined) this.add(address);
    const shard = this.shards[address];
    if (shard === undefined) return false;
    if (shard.partitionState?.dropIfDue(() => this.remove(address))) return true;
    const { combineBuffers, alignedGroup, pool } = shard.group;
    pool?.free.delete(address);
    shard.meter.setHeld(false);
    const outcome = shard.turn(this.areSourcesOpen);
    shard.partitionState?.review();
    alignedGroup?.review();
    if (outcome === false && shard.isFree) pool?.free.add(address);
    pool?.offer();
    const hasSent = combineBuffers?.note(address, shard.workloadAfter(outcome !== false));
    if (outcome !== false || hasSent) return outcome || true;
    if (shard.pressure.holdsSources) {
      this.held.add(shard);
      shard.meter.setHeld(true);
    }
    // The thread may be about to sleep, and what others have freed should not sleep with it.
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
      this.shards.map((shard) => shard?.output?.close('The sink has been closed by stop()')),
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
    this.thread.snapshots?.review(posted !== this.seenNotices);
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
      this.threads[partition] ??= { ...this.thread, outbox: new Outbox(exchange, partition) };
      group = new ShardGroup(this.threads[partition], stage);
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
    // When a timer fires, no step is halfway from its source to the shard.
    if (!this.thread.driver.after?.(0, close)) close();
  }

  private openSources(): void {
    this.areSourcesOpen = true;
    for (const shard of this.shards) if (shard?.source) this.exchange.runtime.wake(shard.address);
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
