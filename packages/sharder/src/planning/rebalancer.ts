import { performance } from 'node:perf_hooks';
import type { Board } from '../protocol/board.js';
import { InvalidPlanError } from '../api/errors.js';
import { Measurements } from '../protocol/measurements.js';
import {
  type Placement,
  placementOf,
  type PlanInput,
  type Planner,
  shardingOf,
} from '../api/plan.js';
import { planSharding } from './planner.js';

/** A move should pay for itself within this time. */
const PAYBACK_MS = 2000;
/** The least that a move is taken to cost, also before one has been measured. */
const MIN_MOVE_MS = 0.05;
/** Threads that together are less busy than this have nothing worth planning. */
const IDLE_LOAD = 0.01;

/** Turns measurements into plans, on worker 0. */
export class Rebalancer {
  private readonly measurements: Measurements;
  private readonly busyMs: number[];
  private loads: number[] | undefined;
  private measuredAtMs = performance.now();
  private totalBusyMs = 0;
  /** The total as of `busyMs`. */
  private takenBusyMs = 0;
  private wantedChange = false;

  constructor(
    private readonly board: Board,
    private readonly pinned: readonly number[],
    private readonly planner: Planner | undefined,
  ) {
    this.measurements = new Measurements(board);
    this.busyMs = new Array(board.shards).fill(0);
  }

  /** Starts a window of measurement after a gap, such as a doze. */
  beginWindow(): void {
    this.measuredAtMs = performance.now();
  }

  /** Says how much work the window has had, so that idle workers can skip a round. A user's planner gets every round. */
  review(): 'none' | 'little' | 'worth planning' {
    if (this.planner) return 'worth planning';
    const now = performance.now();
    const totalBusyMs = this.sumBusyMs();
    const [busyMs, windowMs] = [totalBusyMs - this.totalBusyMs, now - this.measuredAtMs];
    if (this.board.threads > 1 && busyMs > IDLE_LOAD * windowMs) return 'worth planning';
    this.measuredAtMs = now;
    this.totalBusyMs = totalBusyMs;
    // Visiting every shard is costly, so it waits until there is enough busy time to mislead the next plan.
    if (totalBusyMs - this.takenBusyMs > IDLE_LOAD * windowMs) this.takeBusyMs();
    this.loads = undefined;
    this.wantedChange = false;
    return busyMs > 0 ? 'little' : 'none';
  }

  /** Call it only while every thread's promise stands. Throws if the plan is unusable. */
  async plan(current: Placement): Promise<Placement> {
    const { threads, shards } = this.board;
    const latest = this.measure(current);
    const input = { ...latest, loads: this.smooth(latest.loads) };
    const next = placementOf(await (this.planner ?? planSharding)(input), threads, shards);
    const uprooted = this.pinned.find((shard) => next[shard] !== current[shard]);
    if (uprooted !== undefined)
      throw new InvalidPlanError(`The plan moves pinned shard ${uprooted}`);
    if (this.planner) return next;
    const differs = (plan: Placement): boolean => plan.some((to, shard) => to !== current[shard]);
    const wantsChange = differs(next);
    // One window can be skewed by a move, a garbage collection or another process, so wait for a
    // second. The first lives on in the smoothed loads, so the second must show the need unsmoothed.
    const isConfirmed =
      wantsChange &&
      this.wantedChange &&
      differs(placementOf(planSharding(latest), threads, shards));
    this.wantedChange = wantsChange && !isConfirmed;
    if (isConfirmed) this.loads = undefined;
    return isConfirmed ? next : current;
  }

  private measure(current: Placement): PlanInput {
    const measurements = this.measurements;
    const now = performance.now();
    const windowMs = now - this.measuredAtMs;
    this.measuredAtMs = now;
    this.totalBusyMs = this.sumBusyMs();
    const shards = [...current.keys()];
    return {
      sharding: shardingOf(current, this.board.threads),
      loads: this.takeBusyMs().map((busyMs) => busyMs / windowMs),
      traffic: measurements.takeTraffic(windowMs),
      moveCosts: shards.map((s) => Math.max(measurements.moveMs(s), MIN_MOVE_MS) / PAYBACK_MS),
      pinned: [...new Set([...this.pinned, ...shards.filter((s) => this.board.isKept(s))])],
    };
  }

  /** The latest window counts for half, and all before it for the other half. */
  private smooth(latest: readonly number[]): number[] {
    const earlier = this.loads;
    this.loads = latest.map((load, shard) => (earlier ? (earlier[shard]! + load) / 2 : load));
    return [...this.loads];
  }

  /** Each shard's busy time since the last call. */
  private takeBusyMs(): number[] {
    this.takenBusyMs = this.totalBusyMs;
    return this.busyMs.map((before, shard) => {
      this.busyMs[shard] = this.measurements.shardBusyMs(shard);
      return this.busyMs[shard] - before;
    });
  }

  private sumBusyMs(): number {
    const threads = [...this.board.doorbells.keys()];
    return threads.reduce((sum, thread) => sum + this.measurements.threadBusyMs(thread), 0);
  }
}
