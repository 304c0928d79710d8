/** A cancellation scope with a retry policy: its requests are retried, and its waits go on, until the scope ends. */
import { setMaxListeners } from 'node:events';
import { Unanswered, type World } from './broker.js';
import { BrokerError } from './errors.js';

const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 250;
/** A request that has gone unanswered for this long is an error at the start, and later earns a warning. */
const OUTAGE_MS = 10_000;

/** What a scope shares with its children. */
interface Contact {
  hasStarted: boolean;
  warnedAtMs: number;
}

export class RetryScope {
  readonly signal: AbortSignal;
  private readonly ending = new AbortController();

  constructor(
    readonly world: World,
    outer?: AbortSignal,
    private readonly contact: Contact = { hasStarted: false, warnedAtMs: -Infinity },
  ) {
    this.signal = this.ending.signal;
    setMaxListeners(0, this.signal);
    // Not `AbortSignal.any`: Node keeps such a signal, and all that its listeners hold, alive even after it has aborted.
    if (outer?.aborted) this.end();
    outer?.addEventListener('abort', this.end);
    this.signal.addEventListener('abort', () => outer?.removeEventListener('abort', this.end));
  }

  get hasEnded(): boolean {
    return this.signal.aborted;
  }

  get hasStarted(): boolean {
    return this.contact.hasStarted;
  }

  /** Rejects all waits in this scope and its children. */
  readonly end = (): void => this.ending.abort();

  /** A scope that ends with this one, or sooner. */
  child(): RetryScope {
    return new RetryScope(this.world, this.signal, this.contact);
  }

  /** From now on an outage is waited out, however long. */
  noteStarted(): void {
    this.contact.hasStarted = true;
  }

  /** `begin` starts the wait, and returns a function that cancels it. */
  wait(begin: (resolve: () => void) => () => unknown): Promise<void> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const abort = (): void => (cancel(), reject(signal.reason));
      const cancel = begin(() => (signal.removeEventListener('abort', abort), resolve()));
      signal.addEventListener('abort', abort);
    });
  }

  sleep(ms: number): Promise<void> {
    return this.wait((resolve) => this.world.after(ms, resolve));
  }

  /** Makes the request until it is answered. */
  async retry<Answer>(request: (attempt: number) => Promise<Answer>): Promise<Answer> {
    const sinceMs = this.world.now();
    for (let attempt = 0; ; attempt++) {
      this.signal.throwIfAborted();
      try {
        const answer = await request(attempt);
        this.signal.throwIfAborted();
        return answer;
      } catch (error) {
        if (!(error instanceof Unanswered)) throw error;
        this.signal.throwIfAborted();
        if (attempt > 1) this.noteSilence(this.world.now() - sinceMs, error.message);
      }
      await this.sleep(Math.min(FIRST_PAUSE_MS * 2 ** attempt, LONGEST_PAUSE_MS));
    }
  }

  private noteSilence(ms: number, reason: string): void {
    const { contact, world } = this;
    if (ms < OUTAGE_MS) return;
    const news = `The NATS server has not done what was asked for ${Math.round(ms / 1000)} s: ${reason}`;
    if (!contact.hasStarted) throw new BrokerError('ERR_RAST_NATS_UNREACHABLE', news);
    if (contact.warnedAtMs >= world.now() - ms) return;
    contact.warnedAtMs = world.now();
    world.warn('RAST_NATS_WAITING', `${news}. The work waits, and goes on when it does.`);
  }
}
