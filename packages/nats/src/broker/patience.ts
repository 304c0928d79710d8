/** Waits and tries again until a signal ends it all. */
import { setMaxListeners } from 'node:events';
import { BrokerError } from '../errors.js';
import { Unanswered, type World } from './broker.js';

const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 250;
/** A request that has gone unanswered for this long is an error at the start, and later earns a warning. */
const OUTAGE_MS = 10_000;

/** What a scope and those inside it share. */
interface Contact {
  hasStarted: boolean;
  warnedAtMs: number;
}

export class Patience {
  readonly world: World;
  readonly signal: AbortSignal;
  private readonly ending = new AbortController();
  private readonly contact: Contact;

  constructor(
    world: World,
    outer?: AbortSignal,
    contact: Contact = { hasStarted: false, warnedAtMs: -Infinity },
  ) {
    this.world = world;
    this.signal = this.ending.signal;
    this.contact = contact;
    setMaxListeners(0, this.signal);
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

  /** All that waits now rejects. */
  readonly end = (): void => this.ending.abort();

  /** One that ends with this, or sooner. */
  inner(): Patience {
    return new Patience(this.world, this.signal, this.contact);
  }

  /** From now on an outage is waited out, however long. */
  noteStarted(): void {
    this.contact.hasStarted = true;
  }

  /** `begin` returns what calls off the thing that it has begun. */
  wait(begin: (resolve: () => void) => () => unknown): Promise<void> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const abort = (): void => (callOff(), reject(signal.reason));
      const callOff = begin(() => (signal.removeEventListener('abort', abort), resolve()));
      signal.addEventListener('abort', abort);
    });
  }

  sleep(ms: number): Promise<void> {
    return this.wait((resolve) => this.world.after(ms, resolve));
  }

  /** Makes the request until it is answered. */
  async ask<Answer>(request: (attempt: number) => Promise<Answer>): Promise<Answer> {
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

/** Lets some code wait until other code has changed something. */
export class Bell {
  private readonly listeners = new Set<() => void>();

  ring(): void {
    if (this.listeners.size === 0) return;
    const listeners = [...this.listeners];
    this.listeners.clear();
    for (const listener of listeners) listener();
  }

  async until(patience: Patience, isOver: () => boolean): Promise<void> {
    while (!isOver())
      await patience.wait(
        (resolve) => (this.listeners.add(resolve), () => this.listeners.delete(resolve)),
      );
    patience.signal.throwIfAborted();
  }
}
