import { checkAbortSignal, checkOptions } from '@rast/atomics/internal';
import type { Outlet } from './outlet.js';
import type { CallOptions } from './types.js';

const MAX_ID = 2 ** 30;

interface PendingCall {
  readonly resolve: (reply: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** For a broadcast. */
  readonly replies: unknown[] | undefined;
  awaited: number;
  forget: (() => void) | undefined;
}

/** The host's calls that have not been answered. */
export class Calls {
  readonly #pending = new Map<number, PendingCall>();
  #lastId = 0;

  get size(): number {
    return this.#pending.size;
  }

  /** Sends a call. Whatever goes wrong rejects the promise. */
  start(outlet: Outlet, message: unknown, options: CallOptions | undefined): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const signal = options === undefined ? undefined : signalOf(options);
      const id = this.#nextId();
      outlet.call(message, id);
      const { broadcast, to } = outlet.route;
      const replies = broadcast ? new Array(to.shards).fill(undefined) : undefined;
      const forget = signal && this.#abortBy(signal, id);
      this.#pending.set(id, { resolve, reject, replies, awaited: replies?.length ?? 1, forget });
    });
  }

  /** A reply to a call that has been aborted, or that another shard has failed, is dropped. */
  answer(id: number, shard: number, reply: unknown): void {
    const call = this.#pending.get(id);
    if (call === undefined) return;
    if (call.replies !== undefined) call.replies[shard] = reply;
    if (--call.awaited > 0) return;
    this.#close(id, call);
    call.resolve(call.replies ?? reply);
  }

  reject(id: number, error: unknown): void {
    const call = this.#pending.get(id);
    if (call === undefined) return;
    this.#close(id, call);
    call.reject(error);
  }

  rejectAll(causeOf: () => unknown): void {
    for (const id of this.#pending.keys()) this.reject(id, causeOf());
  }

  #nextId(): number {
    do this.#lastId = (this.#lastId % MAX_ID) + 1;
    while (this.#pending.has(this.#lastId));
    return this.#lastId;
  }

  #abortBy(signal: AbortSignal, id: number): () => void {
    const abort = (): void => this.reject(id, signal.reason);
    signal.addEventListener('abort', abort);
    return () => signal.removeEventListener('abort', abort);
  }

  #close(id: number, call: PendingCall): void {
    this.#pending.delete(id);
    call.forget?.();
  }
}

function signalOf(options: CallOptions): AbortSignal | undefined {
  // `keys.map(node.call.get)` passes an index here, which is harmless.
  if (typeof options === 'number') return undefined;
  checkOptions('A call', options, ['signal']);
  checkAbortSignal(options.signal);
  options.signal?.throwIfAborted();
  return options.signal;
}
