import type { Exchange } from './exchange.js';

export type PingFlags = readonly [hasWork: boolean, isDue: boolean, isOwed: boolean];

/** When a shard's ping should be called, and what that means for the ledger. */
export class PingState {
  /** Counted in the ledger. A new shard starts so, whether or not it has a ping. */
  private hasWork: boolean;
  private isDue: boolean;
  private isOwed: boolean;
  /** The ping has said that it has no more work, and the ledger has not been told yet. */
  private hasFinished = false;
  private readonly exchange: Exchange;

  constructor(exchange: Exchange, flags: PingFlags = [true, false, false]) {
    this.exchange = exchange;
    [this.hasWork, this.isDue, this.isOwed] = flags;
    // A shard in transit misses the roll call.
    if (exchange.ledger.isWanted) this.answerRollCall();
  }

  get flags(): PingFlags {
    return [this.hasWork, this.isDue, this.isOwed];
  }

  get isWanted(): boolean {
    return (this.hasWork && !this.hasFinished) || this.isDue;
  }

  markDue(): void {
    this.isDue = true;
  }

  /** Returns whether the ping is now due. */
  answerRollCall(): boolean {
    return (this.isDue ||= this.isOwed);
  }

  /** Call it while the message is still counted as work. */
  noteMessage(): void {
    if (!this.isOwed) this.exchange.ledger.owePings(1);
    this.isOwed = true;
  }

  begin(): void {
    const { ledger } = this.exchange;
    if (!this.hasWork) ledger.begin(1);
    if (this.isOwed) ledger.owePings(-1);
    this.hasWork = true;
    this.isDue = this.isOwed = false;
  }

  finish(): void {
    this.hasFinished = true;
  }

  /** Call it after flushing what the ping sent. */
  settle(): void {
    if (!this.hasFinished) return;
    this.hasWork = this.hasFinished = false;
    this.exchange.endWork(1);
  }
}
