/**
 * Decides how far the host's inbox may fill while one of its handlers is awaiting something.
 *
 * That something may be a call or `ready()`, and so a shard that this very inbox holds up. Holding
 * firm would then be a deadlock. But the code that is waiting may just as well be what floods the inbox,
 * and giving way would then fill the memory. A promise does not tell who awaits it.
 *
 * So there is a ceiling, at first twice the mark. While a call waits, shards may fill the inbox up to
 * it. Above it they stop, and replies are held, which stops every loop that awaits them. When a wait has
 * got nowhere for a while, the ceiling rises, as in Parks's way to run a network of bounded queues: no
 * wait is for ever. Each rise doubles that while, so behind a handler that is merely slow the rises
 * soon end. The rises double too, so the room grows in step with the time that a handler stands still,
 * until it is about an eighth of the memory. All starts afresh when the inbox has drained.
 *
 * A wait that was begun inside the handler is known to be needed, and is spared the delay.
 */
import { MAX_DELAY_MS } from '@rast/atomics/internal';
import type { Exchange } from '../channel/exchange.js';
import type { Calls } from './calls.js';
import type { HostInbox } from './host-inbox.js';

const FIRST_TIMEOUT_MS = 50;
const WARNING_MS = 5000;
const NO_LIMIT = 2 ** 31 - 1;

/** Whether `ready()` is being waited for, and if that is by the handler that the inbox waits for. */
export type RoomWait = 'none' | 'some' | 'own';

/** Sets a timer, and returns what clears it. */
export type After = (ms: number, action: () => void) => () => void;

/** How far the handlers and the calls had got at some moment. */
interface Progress {
  readonly serial: number;
  readonly settled: number;
}

export class HostLimit {
  private readonly exchange: Exchange;
  private readonly inbox: HostInbox;
  private readonly calls: Calls;
  private readonly after: After;
  private readonly leastRise: number;
  private ceiling: number;
  private rise = 0;
  private timeoutMs = FIRST_TIMEOUT_MS;
  /** A handler has stood still while `ready()` was awaited, so that too may go up to the ceiling. */
  private isRoomEased = false;
  private lastRise: Progress | undefined;
  private wait: (Progress & { isOver: boolean; clear(): void }) | undefined;
  private hasWarned = false;
  private published = 0;
  private publishedAtSerial = 0;

  /** `after` must see to it that a review follows its action. */
  constructor(exchange: Exchange, inbox: HostInbox, calls: Calls, after: After) {
    const { inboxes, heap } = exchange;
    this.exchange = exchange;
    this.inbox = inbox;
    this.calls = calls;
    this.after = after;
    this.leastRise = Math.max(inboxes.highWaterBytes >> 1, heap.memory.bytes >>> 11);
    this.ceiling = 2 * inboxes.highWaterBytes;
  }

  get holdsReplies(): boolean {
    return this.inbox.isPending && this.exchange.inboxes.hostDepth.bytes >= this.ceiling;
  }

  /** Whether `ready()` should resolve although the host's inbox has not drained. */
  get hasRoom(): boolean {
    return this.isRoomEased && this.exchange.inboxes.hostDepth.bytes < this.ceiling;
  }

  /** Call it after each look at the inboxes. */
  review(room: RoomWait): void {
    const { inbox, calls } = this;
    const { hostDepth, highWaterBytes } = this.exchange.inboxes;
    const { bytes } = hostDepth;
    // Below half its mark the inbox holds up nobody, and each batch that it gains brings a review.
    const isInTheWay = bytes > highWaterBytes >> 1;
    if (!isInTheWay) this.startAfresh();
    const mayDeadlock = isInTheWay && inbox.isPending;
    this.watch(bytes, mayDeadlock && calls.feeding > 0, mayDeadlock && room !== 'none');
    if (!this.holdsReplies) calls.releaseHeld();
    if (!mayDeadlock) this.publish(0);
    else if (room === 'own' || calls.isOwnUnanswered) this.publish(NO_LIMIT);
    else if (calls.feeding > 0 || (room !== 'none' && this.isRoomEased)) this.publish(this.ceiling);
    else this.publish(0);
  }

  close(): void {
    this.wait?.clear();
    this.wait = undefined;
  }

  /** Times the waits that the ceiling is in the way of, and raises it if they get nowhere. */
  private watch(bytes: number, doCallsWait: boolean, doesRoomWait: boolean): void {
    const areCallsBlocked = (): boolean => doCallsWait && bytes >= this.ceiling;
    const isRoomBlocked = (): boolean =>
      doesRoomWait && (!this.isRoomEased || bytes >= this.ceiling);
    const { wait } = this;
    if (wait?.isOver) {
      this.wait = undefined;
      const areCallsStuck = areCallsBlocked() && wait.settled === this.calls.feedingSettled;
      const isHandlerStuck = wait.serial === this.inbox.serial;
      // Other calls may be aborted or answered while the one that the handler needs is not.
      if (areCallsStuck || (isHandlerStuck && (areCallsBlocked() || isRoomBlocked()))) {
        this.isRoomEased ||= !areCallsStuck && isRoomBlocked();
        this.raise(bytes, areCallsStuck, isHandlerStuck);
      }
    }
    if (areCallsBlocked() || isRoomBlocked()) this.wait ??= this.beginWait();
    else this.close();
  }

  private beginWait(): HostLimit['wait'] {
    const clear = this.after(this.timeoutMs, () => void (wait.isOver = true));
    const wait = { ...this.progress, isOver: false, clear };
    return wait;
  }

  /**
   * The rises double while they seem to be needed. One handler that stands still may also be one that
   * never ends, so once they are at their largest, it alone earns only the least.
   */
  private raise(bytes: number, areCallsStuck: boolean, isHandlerStuck: boolean): void {
    const { lastRise, progress, leastRise } = this;
    const mostRise = this.exchange.heap.memory.bytes >>> 4;
    const wasTooSmall = areCallsStuck && lastRise?.settled === progress.settled;
    const isSpent = this.rise === mostRise && lastRise?.serial === progress.serial && !wasTooSmall;
    const growth = Math.max(wasTooSmall || isHandlerStuck ? this.rise : 0, leastRise);
    this.rise = Math.min(this.rise + growth, mostRise);
    const rise = isSpent ? Math.min(leastRise, mostRise) : this.rise;
    this.ceiling = Math.min(Math.max(this.ceiling, bytes + rise), NO_LIMIT);
    if (isSpent && this.timeoutMs >= WARNING_MS) this.warn();
    this.timeoutMs = Math.min(2 * this.timeoutMs, MAX_DELAY_MS);
    this.lastRise = progress;
  }

  private warn(): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    process.emitWarning(
      `A host handler has been pending for over ${this.timeoutMs} ms, and calls or ready() are waiting ` +
        'for it. If it is itself waiting for them, begin them in the handler, or raise memoryBytes.',
      { code: 'RAST_HOST_STUCK' },
    );
  }

  private startAfresh(): void {
    this.ceiling = 2 * this.exchange.inboxes.highWaterBytes;
    this.rise = 0;
    this.timeoutMs = FIRST_TIMEOUT_MS;
    this.isRoomEased = false;
    this.lastRise = undefined;
  }

  private get progress(): Progress {
    return { serial: this.inbox.serial, settled: this.calls.feedingSettled };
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
