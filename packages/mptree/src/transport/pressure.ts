/**
 * The full inboxes that one sender is waiting on.
 *
 * A full inbox downstream holds back both a shard's messages and its pings. Within a cycle it holds
 * back only pings, or the shards would wait for each other; the cycle is kept small by holding back
 * whoever feeds it, on the gauge of the whole cycle. So shards wait only on what lies strictly
 * downstream, and something can always run.
 */
import type { Exchange } from './exchange.js';
import type { Inbox } from './inboxes.js';
import { type Gauge, HAS_ROOM } from './gauge.js';
import { NO_CYCLE } from '../tree/wiring.js';

export interface Wait {
  readonly gauge: number;
  readonly ticket: number;
  readonly holdsMessages: boolean;
}

export class Pressure {
  /** Sources of new work must wait: pings, sources, and the host's own code. */
  holdsSources: boolean = false;
  /** The handling of messages must wait too. */
  holdsMessages: boolean = false;

  private readonly exchange: Exchange;
  private readonly cycle: number;
  private readonly byGauge = new Map<number, Wait>();

  constructor(exchange: Exchange, cycle: number, waits: readonly Wait[] = []) {
    this.exchange = exchange;
    this.cycle = cycle;
    for (const wait of waits) this.hold(wait);
  }

  get waits(): Wait[] {
    return [...this.byGauge.values()];
  }

  /** Starts waiting on an inbox if it is full, and returns whether it is. */
  note({ gauge, cycle, cycleGauge }: Inbox): boolean {
    const isDownstream = cycle === NO_CYCLE || cycle !== this.cycle;
    const isCycleFull = cycleGauge !== undefined && this.noteGauge(cycleGauge, isDownstream);
    return this.noteGauge(gauge, isDownstream) || isCycleFull;
  }

  noteGauge(gauge: Gauge, holdsMessages: boolean): boolean {
    if (!gauge.isFull()) return false;
    const known = this.byGauge.get(gauge.id);
    if (known !== undefined && !gauge.hasRelieved(known.ticket)) return true;
    const ticket = gauge.watch();
    if (ticket !== HAS_ROOM) this.hold({ gauge: gauge.id, ticket, holdsMessages });
    return ticket !== HAS_ROOM;
  }

  /** Forgets the waits that are over. */
  refresh(): void {
    if (!this.holdsSources) return;
    this.holdsSources = this.holdsMessages = false;
    for (const wait of this.byGauge.values()) {
      if (this.exchange.inboxes.gaugeOf(wait.gauge).hasRelieved(wait.ticket))
        this.byGauge.delete(wait.gauge);
      else this.hold(wait);
    }
  }

  private hold(wait: Wait): void {
    const { inboxes, notices } = this.exchange;
    this.byGauge.set(wait.gauge, wait);
    this.holdsSources = true;
    this.holdsMessages ||=
      wait.holdsMessages && !(wait.gauge === inboxes.hostGauge.id && notices.isHostOpen);
  }
}
