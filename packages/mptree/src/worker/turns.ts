/** Decides what each of a shard's turns is for. */
import { CLOSING, HALTING, RETIRING, RUNNING } from '../progress/partitions.js';
import type { Shard } from './shard.js';

const OWN_TURNS = ['ping', 'source', 'timers'] as const;

export type Turn = 'messages' | 'retire' | (typeof OWN_TURNS)[number];

/** Messages and the shard's own work take turns, as do the kinds of its own work, so none starves. */
export class Turns {
  last: Turn = 'ping';

  private readonly shard: Shard;
  private lastOwn = 0;
  private startsAtLastOwn = 0;

  constructor(shard: Shard) {
    this.shard = shard;
  }

  /** Undefined if there is nothing that can run. */
  choose(maySourceRun: boolean, owesCut: boolean): Turn | undefined {
    const { pressure, group, messages, concurrency, source, output, partitionState } = this.shard;
    const phase = partitionState === undefined ? RUNNING : partitionState.phase;
    if (phase >= HALTING)
      return phase === RETIRING && partitionState!.mayRetire ? (this.last = 'retire') : undefined;
    pressure.refresh();
    pressure.joinWaits(group.reaches);
    const isClosing = phase === CLOSING;
    const mustEndStep = (owesCut || isClosing) && source !== undefined && source.hurry();
    if (!mustEndStep && output?.isFull) return undefined;
    if (owesCut && !mustEndStep) return this.lastBeforeCut();
    const own = this.ownWork(maySourceRun && (mustEndStep || !isClosing));
    // A turn that has only set messages aside has not had their slot.
    const hadMessages = concurrency
      ? concurrency.starts !== this.startsAtLastOwn
      : this.last === 'messages';
    const isOwnTurn = own !== 0 && hadMessages;
    if (!isOwnTurn && !pressure.holdsMessages && messages.hasNext())
      return (this.last = 'messages');
    if (own === 0) return undefined;
    if (concurrency) this.startsAtLastOwn = concurrency.starts;
    do this.lastOwn = (this.lastOwn + 1) % OWN_TURNS.length;
    while ((own & (1 << this.lastOwn)) === 0);
    return (this.last = OWN_TURNS[this.lastOwn]!);
  }

  /** Calls that are handled now are answered by this checkpoint. Otherwise it would only hold them. */
  private lastBeforeCut(): Turn | undefined {
    const { pressure, messages, concurrency } = this.shard;
    return !concurrency && !pressure.holdsMessages && messages.hasNext()
      ? (this.last = 'messages')
      : undefined;
  }

  /** A bit for each of OWN_TURNS that can run now. */
  private ownWork(maySourceRun: boolean): number {
    const { pressure, ping, source, timers, concurrency, stage, thread } = this.shard;
    if (concurrency?.mayStartOwn === false) return 0;
    const wantsPing = ping.isWanted && concurrency?.isPinging !== true;
    const wantsSource = maySourceRun && source !== undefined && source.isWanted;
    const wantsTimers = timers !== undefined && timers.isDue;
    if (!wantsPing && !wantsSource && !wantsTimers) return 0;
    // The host's inbox may let messages past its mark, so it must hold up their source.
    if (stage.feedsHost) pressure.noteDepth(thread.exchange.inboxes.hostDepth, false);
    const { clusterBacklog } = thread.exchange.inboxes;
    if (clusterBacklog !== undefined) pressure.noteDepth(clusterBacklog, false);
    if (pressure.holdsSources) return Number(wantsSource && source.ignoresPressure) << 1;
    return Number(wantsPing) | (Number(wantsSource) << 1) | (Number(wantsTimers) << 2);
  }
}
