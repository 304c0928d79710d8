import { inspect } from 'node:util';
import { StoppedError } from '../api/errors.js';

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
 * But if the program looks at none, the failure must not pass in silence either.
 */
export class Outcome {
  hasFailed: boolean = false;
  private readonly ending = new Deferred();
  private reason: unknown;
  private wasSeen = false;

  constructor() {
    this.ending.promise.catch(() => {});
  }

  /** For handing to the program. */
  get closed(): Promise<void> {
    this.markSeen();
    return this.ending.promise;
  }

  /** For throwing to the program, or rejecting one of its promises. */
  get cause(): unknown {
    this.markSeen();
    return this.reason;
  }

  /** The error with which further work is refused. */
  whyEnded(): unknown {
    return this.hasFailed ? this.cause : new StoppedError('stop() has been called');
  }

  fail(cause: unknown): void {
    this.hasFailed = true;
    this.reason = cause;
  }

  /** Settles `closed`. */
  close(): void {
    if (!this.hasFailed) return this.ending.resolve();
    this.ending.reject(this.reason);
    if (this.wasSeen) return;
    const detail = inspect(this.reason);
    process.emitWarning('The workers have failed, and nothing awaits `closed`', {
      code: 'RAST_UNSEEN_FAILURE',
      detail,
    });
    process.once('exit', this.failProcess);
  }

  private readonly failProcess = (): void => void (process.exitCode ||= 1);

  private markSeen(): void {
    this.wasSeen = true;
    if (this.hasFailed) process.off('exit', this.failProcess);
  }
}
