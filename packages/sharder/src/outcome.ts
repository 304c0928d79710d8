import { inspect } from 'node:util';

/** A promise with its two ends, as `Promise.withResolvers` gives from Node 22 on. */
export class Deferred<T = void> {
  resolve!: (value: T) => void;
  reject!: (error: unknown) => void;
  readonly promise: Promise<T> = new Promise((resolve, reject) => {
    this.resolve = resolve;
    this.reject = reject;
  });
}

/**
 * How a group of workers ended, and whether the program has been told.
 *
 * A failure rejects many promises, and a program that catches one should not be crashed by the rest.
 * But if it never looks at any, the failure must not pass in silence either.
 */
export class Outcome {
  hasFailed: boolean = false;
  readonly #closed = new Deferred();
  #cause: unknown;
  #wasSeen = false;

  constructor() {
    this.#closed.promise.catch(() => {});
  }

  /** For handing to the program. */
  get closed(): Promise<void> {
    this.#markSeen();
    return this.#closed.promise;
  }

  /** For throwing to the program, or rejecting one of its promises. */
  get cause(): unknown {
    this.#markSeen();
    return this.#cause;
  }

  fail(cause: unknown): void {
    this.hasFailed = true;
    this.#cause = cause;
  }

  /** Settles `closed`. */
  close(): void {
    if (!this.hasFailed) return this.#closed.resolve();
    this.#closed.reject(this.#cause);
    if (this.#wasSeen) return;
    const detail = inspect(this.#cause);
    process.emitWarning('The workers have failed, and nothing awaits `closed`', {
      code: 'RAST_UNSEEN_FAILURE',
      detail,
    });
    process.once('exit', this.#failProcess);
  }

  readonly #failProcess = (): void => void (process.exitCode ||= 1);

  #markSeen(): void {
    this.#wasSeen = true;
    if (this.hasFailed) process.off('exit', this.#failProcess);
  }
}
