/**
 * The messages that one thread holds back on an edge with `combine`, one for each key.
 *
 * They count as one piece of work in the ledger, from when the first is held until the last has been pushed.
 * They leave together, in the order in which their keys were first seen.
 *
 * Merging pays only if keys repeat. If s of K equally likely keys are held, a message finds its key with a
 * chance of s / K. When there are fewer merges than that predicts for K = 2 × MAX_KEYS, the buffer would fill
 * before its keys repeat. So a number of messages then bypass it, and that number doubles each time.
 */
import { InvalidArgumentError } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import { type Copier, copierOf } from '@rast/codec/internal';
import { addressOfKey } from '../plan/keys.js';
import type { End, Route } from '../plan/wiring.js';
import type { Exchange } from './exchange.js';
import { HeldMessages, MAX_KEYS } from './held-messages.js';
import type { Lane } from './lane.js';
import type { Outbox } from './outbox.js';
import type { Sender } from './sender.js';

const MAX_HELD_BYTES = 16 << 20;
/** How many new keys it takes to judge whether they repeat. */
const TRIAL_KEYS = 4096;
const SHORTEST_BYPASS = 32 * TRIAL_KEYS;
const LONGEST_BYPASS = 1024 * TRIAL_KEYS;
/** After this many merged bytes, the host gets the same checks for back-pressure as before a new batch. */
const STRIDE_BYTES = 16_384;

export class Combiner {
  readonly held: HeldMessages = new HeldMessages();
  readonly copy: Copier;
  /** An upper bound on the size of the held messages: it grows by each message that is merged in. */
  bytes: number = 0;
  /** Once `bytes` has passed this, the next send calls `review` first. */
  reviewAtBytes: number = STRIDE_BYTES;
  /** Since the last trial. */
  merges: number = 0;
  /** How many more messages go out unmerged. */
  bypass: number = 0;
  /** Hears that a first message is being held. */
  onHold: () => void = () => {};

  private readonly maxBytes: number;
  /** Makes the copies that are held. */
  private readonly detach: Copier;
  /** Set while anything is held. */
  private sender: Sender | undefined = undefined;
  /** The inboxes that the last release filled. They hold back every sender on this thread. */
  private congested: Lane[] = [];
  /** The epoch of the senders of all that is held. */
  private epoch = 0;
  private newKeys = 0;
  private nextBypass = SHORTEST_BYPASS;

  constructor(
    private readonly exchange: Exchange,
    private readonly outbox: Outbox,
    readonly route: Route,
  ) {
    const { wiring, heap, threadCount } = exchange;
    const edges = wiring.mergingCount * (wiring.partitions || 1);
    this.copy = copierOf(route.message.codec, route.message.name, 'either');
    this.detach = copierOf(route.message.codec, route.message.name, 'fresh');
    // Even if every thread lets go of everything at once, it takes only a quarter of the memory.
    this.maxBytes = Math.min(
      Math.floor(heap.memory.bytes / 4 / threadCount / edges),
      MAX_HELD_BYTES,
    );
  }

  get isHolding(): boolean {
    return this.sender !== undefined;
  }

  /** Call it before a sender of this epoch runs. Messages of two epochs must not merge. */
  enter(epoch: number): void {
    if (epoch === this.epoch) return;
    this.release();
    this.epoch = epoch;
  }

  /** Holds a message whose key is new. */
  add(sender: Sender, message: unknown): void {
    const { route } = this;
    const own = this.detach(message, { bytes: 0 });
    const key = route.key!(own);
    addressOfKey(route, key);
    this.held.add(key, own);
    if (this.sender === undefined) {
      this.sender = sender;
      this.exchange.ledger.begin(1);
      this.onHold();
    }
    if (++this.newKeys === TRIAL_KEYS) this.judge(sender);
    if (this.held.keys.length === MAX_KEYS) this.release(sender);
  }

  /** Holds what `combine` returned, if that is not the message that it was given. */
  replace(index: number, merged: unknown, next: unknown): void {
    if (merged === undefined || merged instanceof Promise) {
      const edge = show(this.route.name);
      throw new InvalidArgumentError(
        `The combine of the edge ${edge} must return the merged message, at once`,
      );
    }
    this.held.messages[index] = merged === next ? this.detach(next, { bytes: 0 }) : merged;
  }

  /** Keeps to the bound on memory. Returns false if the sender should wait. */
  review(sender: Sender): boolean {
    if (this.bytes > this.maxBytes && !this.isSmallerThanCounted()) this.release(sender);
    this.congested = this.congested.filter((lane) => this.outbox.checkCongestion(sender, lane));
    const isCongested = this.congested.length > 0;
    this.reviewAtBytes = isCongested ? -1 : this.bytes + Math.min(STRIDE_BYTES, this.maxBytes >> 2);
    sender.beforeBatch?.(isCongested ? 0 : STRIDE_BYTES, isCongested);
    return !isCongested;
  }

  /** Sends all that is held. It never throws: what cannot be sent is reported. */
  release(by?: Sender): void {
    if (this.sender === undefined) return;
    const sender = by ?? this.sender;
    const unsent = this.putAll(sender);
    this.held.clear();
    this.sender = undefined;
    this.bytes = 0;
    this.reviewAtBytes = -1;
    for (const { error, message } of unsent) sender.reportUnsent(error, this.route, message);
    this.outbox.flush();
    this.congested = this.outbox.congestedLanesOf(this.route.to);
    this.exchange.endWork(1);
  }

  private putAll({ address, pressure }: Sender): { error: unknown; message: unknown }[] {
    const { outbox, route } = this;
    const format = { ...route.message, name: `Edge ${show(route.name)}: merged message` };
    // These messages have been accepted, so no `beforeBatch` may refuse them now.
    const sender = { address, pressure, epoch: this.epoch } as Sender;
    const unsent = [];
    const { keys, messages } = this.held;
    for (let index = 0; index < keys.length; index++) {
      try {
        outbox.put(sender, outbox.lane(addressOfKey(route, keys[index])), format, messages[index]);
      } catch (error) {
        unsent.push({ error, message: messages[index] });
      }
    }
    return unsent;
  }

  /** Measures the held messages, and returns whether there is room for as much again. */
  private isSmallerThanCounted(): boolean {
    const meter = { bytes: 0 };
    try {
      const { messages } = this.held;
      messages.forEach((message, index) => (messages[index] = this.detach(message, meter)));
    } catch {
      // One no longer fits its codec, which the release reports.
      return false;
    }
    this.bytes = meter.bytes;
    return this.bytes <= this.maxBytes / 2;
  }

  private judge(sender: Sender): void {
    const expected = (TRIAL_KEYS * Math.max(this.held.keys.length, TRIAL_KEYS)) / (2 * MAX_KEYS);
    const doKeysRepeat = this.merges >= expected;
    this.merges = this.newKeys = 0;
    if (doKeysRepeat) return;
    this.release(sender);
    this.bypass = this.nextBypass;
    this.nextBypass = Math.min(this.nextBypass * 2, LONGEST_BYPASS);
  }
}

/** A thread's combiners for the edges that leave a processor, or the host. */
export function combinersOf(exchange: Exchange, outbox: Outbox, sender: End): Combiner[] {
  return sender.outgoing
    .filter(({ combine }) => combine)
    .map((route) => new Combiner(exchange, outbox, route));
}
