/**
 * Decides how far the host's inbox may fill while one of its handlers is awaiting something.
 *
 * That something may be a call or `ready()`, and so a shard that this very inbox holds up. Holding
 * firm would then be a deadlock. But the code that is waiting may just as well be what floods the inbox,
 * and giving way would then fill the memory. A promise does not tell who awaits it.
 *
 * So there is a ceiling, at first twice the high-water mark. While a call waits, shards may fill the inbox up
 * to the ceiling. Above it they stop, and replies are held, which stops every loop that awaits them. If one
 * handler stands still for a while, the ceiling rises, as in Parks's way to run a network of bounded queues,
 * so no wait is for ever. Each rise doubles that while, so behind a handler that is merely slow the rises
 * soon end. The rises double too, up to a sixteenth of the memory each. All starts afresh when
 * the inbox has drained.
 *
 * A wait that was begun inside the handler is known to be needed, and is spared the delay.
 */
import { MAX_DELAY_MS } from '@rast/atomics/internal';
import type { Exchange } from '../channel/exchange.js';
import type { Calls } from './calls.js';
import type { HostInbox } from './host-inbox.js';

const FIRST_DELAY_MS = 50;
const WARNING_MS = 5000;
const NO_LIMIT = 2 ** 31 - 1;

/** Whether `ready()` is being waited for, and if that is by the handler that the inbox waits for. */
export type RoomWait = 'none' | 'some' | 'own';

/** Sets a timer, and returns what clears it. */
export type After = (ms: number, action: () => void) => () => void;

export class HostLimit {
  private ceiling: number;
  private rises = 0;
  /** How far the handlers and the calls had got at the last rise. */
  private lastRise: { readonly serial: number; readonly settled: number } | undefined;
  /** Set while the ceiling is in the way of a call or of `ready()`. `serial` is the handler that was pending. */
  private wait: { readonly serial: number; isOver: boolean; clear(): void } | undefined;
  private hasWarned = false;
  private published = 0;
  private publishedAtSerial = 0;

  /** `after` must see to it that a review follows its action. */
  constructor(
    private readonly exchange: Exchange,
    private readonly inbox: HostInbox,
    private readonly calls: Calls,
    private readonly after: After,
  ) {
    this.ceiling = 2 * exchange.inboxes.highWaterBytes;
  }

  get holdsReplies(): boolean {
    return this.inbox.isPending && this.exchange.inboxes.hostDepth.bytes >= this.ceiling;
  }

  /** Whether `ready()` should resolve although the host's inbox has not drained. */
  get hasRoom(): boolean {
    return this.rises > 0 && this.exchange.inboxes.hostDepth.bytes < this.ceiling;
  }

  /** Call it after each pump. */
  review(room: RoomWait): void {
    const { inbox, calls } = this;
    const { hostDepth, highWaterBytes } = this.exchange.inboxes;
    const { bytes } = hostDepth;
    // Below half its high-water mark the inbox holds up nobody, and each batch that it gains brings a review.
    const isInTheWay = bytes > highWaterBytes >> 1;
    if (!isInTheWay) [this.ceiling, this.rises] = [2 * highWaterBytes, 0];
    const mayDeadlock = isInTheWay && inbox.isPending;
    this.watch(bytes, mayDeadlock && calls.feeding > 0, mayDeadlock && room !== 'none');
    if (!this.holdsReplies) calls.releaseHeld();
    if (!mayDeadlock) this.publish(0);
    else if (room === 'own' || calls.isOwnUnanswered) this.publish(NO_LIMIT);
    else if (calls.feeding > 0 || (room !== 'none' && this.rises > 0)) this.publish(this.ceiling);
    else this.publish(0);
  }

  close(): void {
    this.wait?.clear();
    this.wait = undefined;
  }

  /** Times the waits that the ceiling is in the way of, and raises it if the handler has not moved on meanwhile. */
  private watch(bytes: number, doCallsWait: boolean, doesRoomWait: boolean): void {
    const isBlocked = (): boolean =>
      bytes >= this.ceiling ? doCallsWait || doesRoomWait : doesRoomWait && this.rises === 0;
    const { serial } = this.inbox;
    if (this.wait?.isOver) {
      if (this.wait.serial === serial && isBlocked()) this.raise(bytes, doCallsWait);
      this.wait = undefined;
    }
    if (!isBlocked()) return this.close();
    this.wait ??= {
      serial,
      isOver: false,
      clear: this.after(this.delayMs, () => (this.wait!.isOver = true)),
    };
  }

  private get delayMs(): number {
    return Math.min(FIRST_DELAY_MS * 2 ** this.rises, MAX_DELAY_MS);
  }

  /**
   * A call that gets no further may need all the room that there is. But if only `ready()` waits, or calls are
   * answered after each rise, a loop may be flooding a handler that never ends, and the largest rise is not repeated.
   */
  private raise(bytes: number, doCallsWait: boolean): void {
    const { inboxes, heap } = this.exchange;
    const { serial } = this.inbox;
    const { feedingSettled: settled } = this.calls;
    const least = Math.max(inboxes.highWaterBytes >> 1, heap.memory.bytes >>> 11);
    const [doubled, most] = [least * 2 ** this.rises, heap.memory.bytes >>> 4];
    const isNeeded =
      this.lastRise?.serial !== serial || (doCallsWait && this.lastRise.settled === settled);
    const isSpent = doubled > most && !isNeeded;
    if (isSpent && this.delayMs >= WARNING_MS) this.warn();
    const rise = isSpent ? least : Math.min(doubled, most);
    this.ceiling = Math.min(Math.max(this.ceiling, bytes + rise), NO_LIMIT);
    this.rises++;
    this.lastRise = { serial, settled };
  }

  private warn(): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    process.emitWarning(
      `A host handler has been pending for over ${this.delayMs} ms, and calls or ready() are waiting ` +
        'for it. If it is itself waiting for them, begin them in the handler, or raise memoryBytes.',
      { code: 'RAST_HOST_STUCK' },
    );
  }

  /** Shards that stopped at the ceiling must also hear when the inbox may have drained below it. */
  private publish(limit: number): void {
    const { serial } = this.inbox;
    const mayHaveDrained = limit === this.ceiling && serial !== this.publishedAtSerial;
    if (limit !== this.published || mayHaveDrained) this.exchange.notices.setHostLimit(limit);
    this.published = limit;
    this.publishedAtSerial = serial;
  }
}
