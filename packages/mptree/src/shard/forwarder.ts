/**
 * A shard's `forward`: passes the host's calls on along its edges.
 *
 * A shard's handlers share one context, so after an `await` nothing tells which call a forward is for.
 * So it is only encoded at first, and leaves with the call of the handler that returns it. Where there
 * can be no call it leaves at once. One that nobody returns leaves as a plain message, as soon as the
 * calls that were under way at its making have ended.
 */
import { InvalidArgumentError, InvalidStateError } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import type { Draft } from '@rast/codec/internal';
import { NO_CALL } from '../transport/batch.js';
import type { Lane } from '../transport/lane.js';
import type { Sender } from '../transport/outbox.js';
import type { Outlet } from '../transport/outlet.js';
import type { Route } from '../tree/wiring.js';
import type { Job } from './job.js';
import type { ShardGroup } from './shard-group.js';

/** What the handler gets. Nothing in it is for the handler's eyes. */
class Forwarded {
  readonly #unsent: Unsent | undefined;

  constructor(unsent?: Unsent) {
    this.#unsent = unsent;
  }

  static unsentOf(forwarded: Forwarded): Unsent | undefined {
    return forwarded.#unsent;
  }
}

interface Unsent {
  readonly outlet: Outlet;
  readonly lane: Lane;
  readonly draft: Draft;
  /** The serials of the calls that it may be for. */
  readonly first: number;
  readonly last: number;
  /** How many of those are still under way. */
  candidates: number;
}

const ANY_CALL = 0;
const SENT = new Forwarded();
const warned = new WeakSet<Route>();

export class Forwarder {
  readonly facade: object;

  private readonly sender: Sender;
  private readonly isConcurrent: boolean;
  private readonly unsent: Unsent[] = [];
  private serial = 0;
  private calls = 0;
  /** A call's handler is running, and has not yet returned or awaited. */
  private isInCall = false;

  constructor(sender: Sender, { facades, stage }: ShardGroup) {
    this.sender = sender;
    this.isConcurrent = stage.definition.concurrency > 1;
    this.facade = facades.makeForwards(
      sender,
      (outlet) => (message: unknown) => this.make(outlet, message),
    );
  }

  begin(job: Job): void {
    if (job.callId === NO_CALL) return;
    job.serial = ++this.serial;
    this.calls++;
    this.isInCall = true;
  }

  /** The handler has returned, if only a promise. */
  suspend(): void {
    this.isInCall = false;
  }

  /** Sends a handler's result if it is a forward, and returns whether it is. If it throws, the call stays. */
  passOn(job: Job, result: unknown): boolean {
    if (!(result instanceof Forwarded)) return false;
    const unsent = Forwarded.unsentOf(result);
    const index = this.unsent.indexOf(unsent!);
    if (index === -1) {
      if (job.callId === NO_CALL) return true;
      throw new InvalidStateError('A handler must return a forward that it has made itself');
    }
    this.remove(index);
    const { outlet, lane, draft } = unsent!;
    if (job.callId !== NO_CALL) checkReplies(job.route!, outlet.route);
    outlet.forward(lane, draft, job.callId, job.calledShard);
    draft.release();
    return true;
  }

  end(job: Job): void {
    if (job.callId === NO_CALL) return;
    this.calls--;
    this.isInCall = false;
    for (let index = 0; index < this.unsent.length; index++) {
      const unsent = this.unsent[index]!;
      if (job.serial < unsent.first || job.serial > unsent.last || --unsent.candidates > 0)
        continue;
      this.remove(index--);
      this.sendUnreturned(unsent);
    }
  }

  private make(outlet: Outlet, message: unknown): Forwarded {
    const { serial, calls } = this;
    const isCallKnown = this.sender.isInTurn || !this.isConcurrent;
    if (this.sender.isInTurn ? !this.isInCall : calls === 0) {
      outlet.send(message);
      return SENT;
    }
    const lane = outlet.pickLane(message);
    const draft = outlet.outbox.draft(outlet.route.message, message);
    const unsent = {
      outlet,
      lane,
      draft,
      first: isCallKnown ? serial : ANY_CALL,
      last: serial,
      candidates: isCallKnown ? 1 : calls,
    };
    this.unsent.push(unsent);
    return new Forwarded(unsent);
  }

  private remove(index: number): void {
    if (index === this.unsent.length - 1) this.unsent.pop();
    else this.unsent.splice(index, 1);
  }

  private sendUnreturned({ outlet, lane, draft, first }: Unsent): void {
    const { route } = outlet;
    try {
      outlet.forward(lane, draft, NO_CALL, 0);
    } catch (error) {
      this.sender.reportUnsent(error, route, route.message.codec.read(draft.space, 0));
    }
    draft.release();
    // Otherwise it may be a plain message's handler that is about to return it.
    if (first === ANY_CALL || warned.has(route)) return;
    warned.add(route);
    process.emitWarning(
      `Processor ${show(route.from.name)} forwarded on the edge ${show(route.name)} and did not return ` +
        'that, so the message went without the call. Write return forward.edge(message), or use send.',
      { code: 'RAST_FORWARD_NOT_RETURNED' },
    );
  }
}

function checkReplies(called: Route, onward: Route): void {
  const [expected, given] = [called.reply!.codec, onward.reply!.codec];
  if (expected === given || JSON.stringify(expected.schema) === JSON.stringify(given.schema))
    return;
  throw new InvalidArgumentError(
    `A call on the edge ${show(called.name)} cannot be forwarded on the edge ${show(onward.name)}: ` +
      'their replies have different codecs',
  );
}
