/** What is left of a node once its workers are gone. It refers to none of the shared memory. */
import { DetachedError } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import type { Wiring } from '@rast/mptree/internal';
import type { StopOptions } from '@rast/sharder';
import { stopTimeoutOf, type Supervisor } from '@rast/sharder/internal';
import type { NodeStats } from './api/stats.js';
import type { StopReport } from './api/types.js';

export interface Remains {
  readonly outcome: Supervisor['outcome'];
  readonly stats: NodeStats;
  readonly report: StopReport;
  readonly haveSourcesEnded: boolean;
}

const objectOf = (names: string[], valueOf: (name: string) => unknown): object =>
  Object.freeze(Object.fromEntries(names.map((name) => [name, valueOf(name)])));

export class EndedNode {
  readonly send: object;
  readonly call: object;
  readonly shared: object;

  constructor(
    { host, tree }: Wiring,
    private readonly remains: Remains,
  ) {
    const refuse = (): never => {
      throw remains.outcome.whyEnded();
    };
    const callable = host.outgoing.filter(({ reply }) => reply);
    this.send = objectOf(
      host.outgoing.map(({ name }) => name),
      () => refuse,
    );
    this.call = objectOf(
      callable.map(({ name }) => name),
      () => async () => refuse(),
    );
    this.shared = objectOf(Object.keys(tree.shared), (name) => {
      const use = (): never => {
        throw new DetachedError(`The shared value ${show(name)} has gone with its node`);
      };
      return Object.freeze({ get: use, store: use });
    });
  }

  get closed(): Promise<void> {
    return this.remains.outcome.closed;
  }

  async ready(): Promise<void> {
    throw this.remains.outcome.whyEnded();
  }

  async idle(): Promise<void> {
    return this.closed;
  }

  finished(): Promise<void> {
    return this.remains.haveSourcesEnded ? this.idle() : this.ready();
  }

  checkpoint(): Promise<void> {
    return this.ready();
  }

  move(): Promise<void> {
    return this.ready();
  }

  stats(): NodeStats {
    const { stats, outcome } = this.remains;
    // The store may yet fail as it closes.
    if (outcome.hasFailed) stats.state = 'failed';
    return stats;
  }

  async stop(options: StopOptions): Promise<StopReport> {
    stopTimeoutOf(options);
    await this.closed;
    return { ...this.remains.report };
  }
}
