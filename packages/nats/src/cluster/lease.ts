/** Keeps a member's own status on the board, and clears away members that are long gone. */
import { Bell } from '../broker/patience.js';
import { type Board, boardEntryOf, memberKey, type Status } from './board.js';
import { inboxOf, REMEMBER_MS } from './streams.js';

export const beatMsOf = (leaseMs: number): number => Math.min(leaseMs / 4, 1000);

export class Lease {
  /** Change it, and then call `post`. */
  readonly status: Status;

  private readonly board: Board;
  private readonly member: number;
  private readonly bell = new Bell();
  /** How many times `post` has been called, and how many of those calls the board has caught up with. */
  private wanted = 0;
  private posted = 0;
  private postedAtMs: number;

  constructor(
    board: Board,
    member: number,
    { program, leaseMs }: Pick<Status, 'program' | 'leaseMs'>,
  ) {
    this.board = board;
    this.member = member;
    this.postedAtMs = board.stream.patience.world.now();
    this.status = {
      serial: 0,
      program,
      leaseMs,
      state: 'joining',
      claims: [],
      declined: [],
      isBraking: false,
      asks: {},
      answers: {},
    };
  }

  /** The others may have taken over. */
  get hasRunOut(): boolean {
    return this.board.stream.patience.world.now() - this.postedAtMs > this.status.leaseMs;
  }

  post(): void {
    this.wanted++;
    this.bell.ring();
  }

  /** Resolves when this member has read the status back, and so all that was on the board before it. */
  confirm(): Promise<void> {
    this.post();
    const { wanted } = this;
    return this.bell.until(this.board.stream.patience, () => this.posted >= wanted);
  }

  async keepPosting(): Promise<void> {
    const { stream } = this.board;
    for (let sent = 0; ;) {
      await this.bell.until(stream.patience, () => this.wanted > sent);
      const wanted = (sent = this.wanted);
      const sequence = await stream.append(this.encode(), { key: memberKey(this.member) });
      this.board.reach(sequence).then(
        () => {
          this.posted = Math.max(this.posted, wanted);
          this.postedAtMs = stream.patience.world.now();
          this.bell.ring();
        },
        () => {},
      );
    }
  }

  /** Calls `onBeat` each time that it renews the lease. */
  async keepBeating(onBeat: () => void): Promise<void> {
    for (;;) {
      await this.board.stream.patience.sleep(beatMsOf(this.status.leaseMs));
      this.post();
      onBeat();
    }
  }

  /** For a member that has failed: one try, so that the others need not wait for its lease. */
  async giveUp(): Promise<void> {
    const { broker, id } = this.board.stream;
    Object.assign(this.status, { state: 'left', claims: [] });
    await broker.append(id, this.encode(), { key: memberKey(this.member) });
    await broker.remove(inboxOf(-this.member));
  }

  /** It waits a lease first, in which a member that is there shows itself, whatever the server's clock has done. */
  async keepClearing(): Promise<void> {
    const { board } = this;
    const { broker, patience, id } = board.stream;
    const isLongGone = (member: number): boolean =>
      board.timeMs - board.seen.get(member)!.timeMs > REMEMBER_MS;
    for (;;) {
      const suspects = [...board.seen.keys()].filter(isLongGone);
      await patience.sleep(Math.max(this.status.leaseMs, 60_000));
      for (const member of suspects.filter(isLongGone)) {
        await patience.ask(() => broker.remove(inboxOf(-member)));
        await patience.ask(() => broker.forget(id, memberKey(member)));
        if (!board.live.has(member)) board.seen.delete(member);
      }
    }
  }

  private encode(): Uint8Array {
    this.status.serial++;
    return boardEntryOf(Buffer.from(JSON.stringify(this.status)));
  }
}
