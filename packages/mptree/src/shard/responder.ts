/** Tells the host how a shard's handlers came out: with a reply, or with an error. */
import { isThenable } from '@rast/atomics/internal';
import { NO_CALL, setCaller } from '@rast/codec/internal';
import { countFailureSent } from '../transport/failure.js';
import type { Sender } from '../transport/outbox.js';
import { withOrigin, withPlace } from '../tree/error-place.js';
import type { Origin } from '../tree/source.js';
import type { Route } from '../tree/wiring.js';
import type { Forwarder } from './forwarder.js';
import type { Job } from './job.js';
import type { ShardParts } from './shard.js';
import type { Pending } from './thread.js';

/** What a source throws while it looks for an item's place must not hide the item's own error. */
function originOf(job: Job | undefined): Origin | undefined {
  try {
    const origin = job?.findOrigin?.();
    return origin && { file: String(origin.file), line: Number(origin.line) };
  } catch {
    return undefined;
  }
}

export class Responder {
  private readonly shard: ShardParts & Sender;
  private readonly forwarder: Forwarder | undefined;

  constructor(shard: ShardParts & Sender, forwarder: Forwarder | undefined) {
    this.shard = shard;
    this.forwarder = forwarder;
  }

  /** Whether a call needs `run`, which keeps track of what it forwards. */
  get mayForward(): boolean {
    return this.forwarder !== undefined;
  }

  /** Like `run`, for a job that is not marked and counted as part of a run. */
  runAlone(job: Job): Pending {
    const { meter } = this.shard;
    meter.enterHandler(job.route!);
    meter.countMessages(job.route!, 1, job.messageBytes);
    return this.run(job);
  }

  /** Gives a message or a call to its handler. */
  run(job: Job): Pending {
    const { forwarder } = this;
    const handler = job.route!.handler!;
    const context = forwarder?.begin(job) ?? this.shard.context;
    try {
      const result = handler(job.value, context);
      forwarder?.suspend();
      if (isThenable(result)) return this.follow(result, job);
      this.answer(job, result);
    } catch (error) {
      this.report(error, job);
    }
    forwarder?.end(job);
    return undefined;
  }

  /** Awaits what a handler or hook returned, and then replies or reports. */
  async follow(result: PromiseLike<unknown>, job?: Job): Promise<void> {
    const wait = this.shard.meter.beginWait();
    try {
      const value = await result;
      if (job !== undefined) this.answer(job, value);
    } catch (error) {
      this.report(error, job);
    }
    this.shard.meter.endWait(wait);
    if (job !== undefined) this.forwarder?.end(job);
  }

  report(error: unknown, job?: Job): void {
    const { thread, stage, info, pressure, epoch, cut, meter } = this.shard;
    const origin = originOf(job);
    if (origin !== undefined) withOrigin(error, origin);
    const edge = job?.route?.name;
    const place = { processor: stage.name, shard: info.shard, edge, ...(origin && { origin }) };
    const failure = { error, place, callId: job?.callId ?? NO_CALL, epoch, input: job?.input };
    if (cut) cut.failures++;
    meter.countError(job?.route);
    countFailureSent(thread.exchange, failure, pressure);
    thread.driver.report(failure);
  }

  /** For an error that the tree cannot go on after. */
  fail(error: unknown): void {
    const { thread, stage, info, meter } = this.shard;
    meter.countError(undefined);
    thread.driver.fail(
      withPlace(error, { processor: stage.name, shard: info.shard, edge: undefined }),
    );
  }

  /** Throws if the result does not fit. */
  reply({ reply }: Route, callId: number, calledShard: number, result: unknown): void {
    if (callId === NO_CALL) return;
    const { outbox, exchange } = this.shard.thread;
    const lane = outbox.lane(exchange.wiring.replyAddress);
    const at = outbox.put(this.shard, lane, reply!, result);
    setCaller(exchange.space.view, at, reply!, callId, calledShard);
  }

  private answer(job: Job, result: unknown): void {
    if (this.forwarder?.passOn(job, result) || job.callId === NO_CALL) return;
    this.reply(job.route!, job.callId, job.calledShard, result);
  }
}
