import { clearTimeout, packError, setInterval } from '@rast/atomics/internal';
import type { Board } from '../protocol/board.js';
import type { Controller } from '../api/controller.js';
import type { Command, Report, WorkerSetup } from '../protocol/messages.js';
import { type Placement, placementOf, type Planner } from '../api/plan.js';
import { Rebalancer } from './rebalancer.js';
import type { ShadowPaging } from '../protocol/shadow-paging.js';

/**
 * Worker 0's extra duty: it starts each round of promises, and decides what follows it.
 *
 * All promises together also prove that the previous plan has been carried out. So the start, each
 * requested move and the stop are reported one round after their flip.
 *
 * While no shard works at all, the leader dozes: its timer is off until a working thread nudges it.
 */
export class Leader {
  private readonly rebalancer: Rebalancer;
  private readonly requests = new Map<number, { thread: number; wasTried: boolean }>();
  private phase: 'unplaced' | 'placed' | 'running' = 'unplaced';
  private isStopWanted = false;
  private isRebalanceDue = false;
  private isDeciding = false;
  /** Unset while the leader dozes, and without rebalancing. */
  private timer: NodeJS.Timeout | undefined;
  private receivePlan: ((plan: unknown) => void) | undefined;

  constructor(
    private readonly setup: WorkerSetup,
    private readonly board: Board,
    private readonly paging: ShadowPaging,
    private readonly controller: Controller,
  ) {
    this.rebalancer = new Rebalancer(board, setup.pinned, this.choosePlanner());
    setup.port.on('message', (command: Command) => this.obey(command));
  }

  /** Call it after each step of the protocol. */
  step(): void {
    if (this.timer === undefined) this.wakeUp();
    if (this.isDeciding) return;
    if (this.paging.haveAllPromised()) {
      this.isDeciding = true;
      this.decide().catch((error) => this.report({ type: 'failed', error: packError(error) }));
    } else if (this.needsRound() && !this.board.arePromisesDue(this.paging.generation)) {
      this.board.askForPromises(this.paging.generation);
    }
  }

  private needsRound(): boolean {
    const hasOrders = this.isStopWanted || this.requests.size > 0;
    return hasOrders || this.isRebalanceDue || this.phase !== 'running';
  }

  private obey(command: Command): void {
    if (command.type === 'plan') this.receivePlan!(command.plan);
    else if (command.type === 'stop') this.isStopWanted = true;
    else this.requests.set(command.shard, { thread: command.thread, wasTried: false });
    this.board.doorbells[0]!.nudge();
  }

  private considerRebalancing(): void {
    if (this.isRebalanceDue) return;
    const activity = this.rebalancer.review();
    if (activity === 'worth planning') {
      this.isRebalanceDue = true;
      this.board.doorbells[0]!.nudge();
    } else if (activity === 'none' && this.setup.pollMs === false) {
      // Only without polling, since a thread that polls would end the doze at once.
      this.doze();
    }
  }

  private doze(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.board.setLeaderDozing(true);
  }

  private wakeUp(): void {
    const { everyMs } = this.setup;
    if (everyMs === false) return;
    this.board.setLeaderDozing(false);
    this.rebalancer.beginWindow();
    this.timer = setInterval(() => this.considerRebalancing(), everyMs);
  }

  private async decide(): Promise<void> {
    const current = this.board.placementIn(this.paging.generation);
    let next = current;
    if (this.phase === 'unplaced') {
      next = await this.initialPlacement(current);
      this.phase = 'placed';
    } else if (this.phase === 'placed') {
      this.report({ type: 'started' });
      this.phase = 'running';
    } else if (this.requests.size > 0) {
      this.serveRequests(next);
    } else if (this.isStopWanted) {
      return this.board.orderStop();
    } else {
      next = await this.rebalancer.plan(current).catch((error) => {
        this.report({ type: 'error', error: packError(error), shard: undefined });
        return current;
      });
      this.isRebalanceDue = false;
    }
    this.paging.flip(next);
    this.isDeciding = false;
  }

  private async initialPlacement(empty: Placement): Promise<Placement> {
    const { threads, shards } = this.board;
    if (!this.controller.getInitialSharding) return empty.map((_, shard) => shard % threads);
    return placementOf(await this.controller.getInitialSharding(threads), threads, shards);
  }

  /** A shard that was merely too busy to leave is tried again. */
  private serveRequests(placement: Placement): void {
    for (const [shard, request] of this.requests) {
      const hasArrived = placement[shard] === request.thread;
      if (hasArrived || (request.wasTried && this.board.isKept(shard))) {
        this.requests.delete(shard);
        this.board.endRequest(shard);
        this.report({ type: 'moved', shard, wasRefused: !hasArrived });
      } else {
        this.board.beginRequest(shard);
        request.wasTried = true;
        placement[shard] = request.thread;
      }
    }
  }

  private choosePlanner(): Planner | undefined {
    const controller = this.controller;
    if (this.setup.hasHostPlanner) {
      return (input) =>
        new Promise((resolve) => {
          this.receivePlan = resolve as (plan: unknown) => void;
          this.report({ type: 'plan', input });
        });
    }
    if (!controller.getResharding) return undefined;
    return (input) => controller.getResharding!(input.sharding, this.board.threads, input);
  }

  private report(report: Report): void {
    this.setup.port.postMessage(report);
  }
}
