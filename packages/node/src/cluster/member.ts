/** What a node does differently as a member of a cluster: how it starts, saves, waits and stops. */
import type { ClusterStats } from '@rast/checkpoint';
import { type Barrier, JOIN, type Membership } from '@rast/checkpoint/internal';
import { compile } from '@rast/codec';
import type { GatheredCheckpoint } from '@rast/mptree/internal';
import { show } from '@rast/atomics/internal';
import { Compiled } from '@rast/codec/internal';
import type { Saver } from '../checkpoints/checkpointer.js';
import { bytesIn } from '../checkpoints/metrics.js';
import { IDS_PER_MEMBER } from './record-batches.js';
import { NodeMachine, type NodeParts } from './node-machine.js';

export class Member implements Saver {
  readonly everyMs: number;
  /** It has seen all the cluster's sources end. */
  hasFinished: boolean = false;
  private readonly parts: NodeParts;
  private readonly ending = new AbortController();
  private readonly machine: NodeMachine;
  private membership: Membership | undefined;
  private hasLeft = false;
  /** What the host sent before its last snapshot has reached the broker. */
  private sentBeforeSnapshot: Promise<void> | undefined;

  constructor(parts: NodeParts) {
    this.everyMs = parts.settings.everyMs;
    this.parts = parts;
    this.machine = new NodeMachine(parts, this.ending.signal);
  }

  get stats(): ClusterStats | undefined {
    return this.membership?.stats;
  }

  /** Call it while the workers start. What goes wrong fails the node. */
  async join(workersStarted: Promise<void>): Promise<void> {
    const { settings, loop, fail } = this.parts;
    try {
      this.membership = await settings.cluster[JOIN](this.machine, this.ending.signal);
      loop.host.calls.idBase = this.membership.number * IDS_PER_MEMBER;
      await workersStarted;
      await this.membership.begin();
      this.machine.membership = this.membership;
    } catch (error) {
      fail(error);
    }
  }

  /** Call it after each pump. */
  review(): void {
    this.machine.review();
  }

  /** Throws if the value cannot be shared. Otherwise call what it returns once the value is stored here. */
  prepareToShare(name: string, value: unknown): () => void {
    const { codec } = this.parts.exchange.wiring.tree.shared[name]!;
    Compiled.of(codec)
      .draft(value, `Shared value ${show(name)}`)
      .release();
    return this.membership!.prepareToShare(name, compile(codec).encode(value));
  }

  async reach(barrier: Barrier): Promise<void> {
    if (barrier !== 'checkpoint') this.parts.loop.host.inbox.excuseCaller();
    await this.membership!.reach(barrier).catch((error) => {
      throw this.ending.signal.aborted || this.hasLeft ? this.parts.whyEnded() : error;
    });
    this.hasFinished ||= barrier === 'finished';
  }

  /** The last member drains the tree as a lone node does. Any other leaves that to those who stay. */
  async windDown(): Promise<void> {
    const { machine } = this;
    const membership = this.membership!;
    const { host } = this.parts.loop;
    const answered = (): Promise<void> => machine.until(() => host.calls.size === 0);
    await answered();
    if (await membership.isLast()) {
      let isAlone = true;
      const successor = membership.successor().then(() => void (isAlone = false));
      // With a successor the tree may never be idle, and the hand-over runs the hooks that are left.
      await host.windDown(
        () => (isAlone ? Promise.race([successor, this.reach('idle')]) : successor),
        (stage) => isAlone && machine.partitions.putStops(stage),
      );
    }
    await membership.handOver();
    await machine.idle();
    await answered();
    this.hasLeft = true;
    await membership.leave();
  }

  noteSnapshot(): void {
    const { wiring } = this.parts.exchange;
    this.machine.gate.stopGathering();
    this.membership!.noteSnapshot();
    // A host handler counts as done in this checkpoint, so what it has sent must be safe first.
    if (!wiring.stages.some(({ feedsHost }) => feedsHost)) return;
    this.sentBeforeSnapshot = this.membership!.sent();
    this.sentBeforeSnapshot.catch(() => {});
  }

  async save(checkpoint: GatheredCheckpoint): Promise<number> {
    let bytes = 0;
    try {
      await this.sentBeforeSnapshot;
      this.ending.signal.throwIfAborted();
      const snapshots = this.machine.partitions.divide(checkpoint);
      for (const { changes, batches } of snapshots.values())
        bytes += batches.reduce((sum, batch) => sum + batch.bytes.length, bytesIn(changes));
      await this.membership!.commit(snapshots);
    } catch (error) {
      // By then it has no partitions, and so nothing to commit.
      if (!this.hasLeft) throw error;
    }
    return bytes;
  }

  abort(): void {
    this.ending.abort();
    this.machine.review();
    this.parts.exchange.notices.ringHost();
  }

  async close(): Promise<void> {
    this.ending.abort();
    this.machine.review();
  }
}
