/** Reads a node once a second, so that a page has rates and some history as soon as it opens. */
import { randomUUID } from 'node:crypto';
import { clearTimeout, dateNow, setInterval } from '@rast/atomics/internal';
import type { NodeStats } from '@rast/node';
import type { Monitored } from './monitored.js';
import { rateBetween, Span } from './span.js';
import { sumOf } from './totals.js';
import type { Moment } from './view.js';
import { viewOf } from './view-of.js';

const SAMPLE_MS = 1000;
const MOMENTS = 120;
/** A page's rates are over this many samples, since merged messages leave only once a second. */
const SPAN_SAMPLES = 2;

export class Sampler {
  private readonly id = randomUUID();
  private readonly timer: NodeJS.Timeout;
  /** The newest last. */
  private readonly samples: NodeStats[];
  private readonly history: Moment[] = [];

  constructor(private readonly node: Monitored) {
    this.samples = [node.stats()];
    this.timer = setInterval(() => this.sample(), SAMPLE_MS).unref();
  }

  /** The view as of now. */
  json(): string {
    const now = this.node.stats();
    const [oldest] = this.samples;
    const isTooRecent = now.elapsedMs - oldest!.elapsedMs < SAMPLE_MS / 2;
    const span = new Span(isTooRecent ? undefined : oldest, now);
    return JSON.stringify({ id: this.id, history: this.history, ...viewOf(span) });
  }

  end(): void {
    clearTimeout(this.timer);
  }

  private sample(): void {
    const { samples, history } = this;
    const [before, now] = [samples.at(-1)!, this.node.stats()];
    if (now.state === 'stopped' || now.state === 'failed') this.end();
    if (now.elapsedMs <= before.elapsedMs) return;
    if (samples.push(now) > SPAN_SAMPLES + 1) samples.shift();
    if (history.push(momentOf(before, now)) > MOMENTS) history.shift();
  }
}

function momentOf(before: NodeStats, now: NodeStats): Moment {
  const rateOf = (totalOf: (stats: NodeStats) => number): number =>
    rateBetween(before, now, totalOf);
  const { checkpoints } = now;
  return {
    seconds: dateNow() / 1000,
    messageRate: rateOf(({ edges }) => sumOf(edges, ({ messages }) => messages)),
    itemRate: rateOf(({ shards }) => sumOf(shards, ({ source }) => source?.items ?? 0)),
    backlog: sumOf(now.processors, ({ backlog }) => backlog) + now.host.backlog,
    checkpointMs: checkpoints?.count === before.checkpoints?.count ? null : checkpoints!.durationMs,
  };
}
