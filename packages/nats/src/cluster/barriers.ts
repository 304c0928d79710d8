/**
 * `checkpoint()`, `idle()` and `finished()` for the whole cluster.
 *
 * The asker puts a serial on the board. Each holder then notes how far it has read its partitions' inboxes,
 * waits until its node is idle, commits, sends all that the commit let out, and answers with those positions.
 * The commit shows that it still held them, so an answer stays true whatever becomes of its author.
 *
 * With an answer for every partition, the asker looks at the inboxes. A partition gets new work only from a
 * letter, and the first letter to arrive after its receiver's answer would have been sent before its sender's.
 * So if each inbox still ends where it was read to, there was none. Otherwise the asker asks again.
 */
import type { Barrier } from '@rast/checkpoint/internal';
import { Stream } from '../broker/stream.js';
import type { Pairs } from './board.js';
import type { Context } from './context.js';
import type { Holdings } from './holdings.js';
import type { Lease } from './lease.js';
import { inboxOf } from './streams.js';

const BARRIERS = ['checkpoint', 'idle', 'finished'] as const;
const LONGEST_PAUSE_MS = 100;

/** The member's host. */
export interface Asker {
  /** Resolves when the broker has all that it has sent. */
  sent(): Promise<void>;
  /** Resolves when it has read the answers that are waiting for it. */
  answered(): Promise<void>;
}

interface Ask {
  readonly barrier: Barrier;
  readonly serial: number;
  readonly positions: Map<number, number>;
}

export class Barriers {
  private readonly context: Context;
  private readonly lease: Lease;
  private readonly holdings: Holdings;
  private readonly asker: Asker;
  private readonly asks = new Set<Ask>();
  private readonly answering = new Set<Barrier>();
  private serial = 0;

  constructor(context: Context, lease: Lease, holdings: Holdings, asker: Asker) {
    this.context = context;
    this.lease = lease;
    this.holdings = holdings;
    this.asker = asker;
  }

  async reach(barrier: Barrier): Promise<void> {
    const { broker, patience } = this.context;
    const isReadToEnd = async ([partition, position]: [number, number]): Promise<boolean> =>
      (await new Stream(broker, patience, inboxOf(partition)).state()).last === position;
    for (let round = 0; ; round++) {
      await this.asker.sent();
      const positions = await this.ask(barrier);
      if (barrier === 'checkpoint') return;
      if ((await Promise.all([...positions].map(isReadToEnd))).every(Boolean))
        return this.asker.answered();
      await patience.sleep(Math.min(round ** 2, LONGEST_PAUSE_MS));
    }
  }

  /** Call it whenever the board or the holdings have changed. */
  review(): void {
    const { context } = this;
    for (const ask of this.asks) this.collect(ask);
    for (const barrier of BARRIERS) {
      if (this.answering.has(barrier) || !this.isAnswerOwed(barrier)) continue;
      this.answering.add(barrier);
      context.watch(
        context.patience,
        this.answer(barrier).then(() => (this.answering.delete(barrier), this.review())),
      );
    }
  }

  private async ask(barrier: Barrier): Promise<Map<number, number>> {
    const { board, patience, settings } = this.context;
    const { asks } = this.lease.status;
    const ask = { barrier, serial: (asks[barrier] = ++this.serial), positions: new Map() };
    this.asks.add(ask);
    this.lease.post();
    await board.changes.until(patience, () => ask.positions.size === settings.partitions);
    this.asks.delete(ask);
    if (![...this.asks].some((other) => other.barrier === barrier)) delete asks[barrier];
    return ask.positions;
  }

  private collect({ barrier, serial, positions }: Ask): void {
    const { board, member } = this.context;
    for (const { answers } of board.live.values()) {
      const answer = answers[barrier];
      if (!answer?.askers.some(([asker, asked]) => asker === member && asked >= serial)) continue;
      for (const [partition, position] of answer.positions)
        positions.set(partition, Math.max(position, positions.get(partition) ?? 0));
    }
  }

  private askersFor(barrier: Barrier): Pairs {
    const askers: Pairs = [];
    for (const [member, { asks }] of this.context.board.live)
      if (asks[barrier]) askers.push([member, asks[barrier]]);
    return askers;
  }

  private isAnswerOwed(barrier: Barrier): boolean {
    const { answers } = this.lease.status;
    const askers = this.askersFor(barrier);
    if (askers.length === 0) return !delete answers[barrier];
    const [answered, covered] = [
      new Map(answers[barrier]?.askers),
      new Map(answers[barrier]?.positions),
    ];
    const hasNewAsker = askers.some(([member, serial]) => serial > (answered.get(member) ?? 0));
    return this.holdings.running.some(({ partition }) => hasNewAsker || !covered.has(partition));
  }

  private async answer(barrier: Barrier): Promise<void> {
    const { machine } = this.context;
    const rest = (): Promise<void> | undefined =>
      barrier === 'checkpoint' ? undefined : machine.idle();
    const tenures = this.holdings.running;
    if (barrier === 'finished') await machine.sourcesEnded();
    // The positions would be out of date before they were posted.
    await rest();
    const askers = this.askersFor(barrier);
    const positions = new Map(tenures.map((tenure) => [tenure, tenure.position]));
    await rest();
    for (const tenure of tenures) tenure.owesProof = true;
    await machine.checkpoint();
    await Promise.allSettled(tenures.map(({ mailer }) => mailer.flush()));
    // The commit has let out what goes to the sinks.
    await rest();
    await this.asker.sent();
    const kept = this.holdings.running.filter(
      (tenure) => positions.has(tenure) && !tenure.hasEnded,
    );
    this.lease.status.answers[barrier] = {
      askers,
      positions: kept.map((tenure) => [tenure.partition, positions.get(tenure)!]),
    };
    this.lease.post();
  }
}
