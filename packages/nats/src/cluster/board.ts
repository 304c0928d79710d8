/**
 * What the members tell each other: a keyed stream that each of them follows. See FORMAT.md for its keys.
 *
 * Each member writes only its own **status**, again and again. That is its lease: it is live while its last
 * status is less than a lease older than the board's last entry, by the server's clock. A silence on the whole
 * board counts for little, since then it is the server that was away.
 *
 * Nothing here keeps data safe. Two members that both think a partition theirs are told apart by its log.
 */
import { createHash } from 'node:crypto';
import { inflateSync } from 'node:zlib';
import type { Barrier } from '@rast/checkpoint/internal';
import type { Entry } from '../broker/broker.js';
import { Bell } from '../broker/patience.js';
import type { Stream } from '../broker/stream.js';
import { bufferOf, checkFormat, FORMAT } from '../log/frames.js';

export type Pairs = [number, number][];

/** What a holder has made sure of, after it had seen these members' requests. */
export interface Answer {
  /** Member and serial. */
  readonly askers: Pairs;
  /** Partition, and how far its inbox had been read. */
  readonly positions: Pairs;
}

export interface Status {
  /** Goes up with each, so that one which arrives late does not count. */
  serial: number;
  readonly program: number;
  readonly leaseMs: number;
  state: 'joining' | 'in' | 'leaving' | 'left';
  /** Set once it is stopping. Those with later turns stay longer. It is 0 until the turn is known. */
  turn?: number;
  /** Partition and tenure, which is 0 until the log has been claimed. */
  claims: Pairs;
  /** The partitions that its program cannot run. */
  declined: number[];
  /** It has found an inbox too full. */
  isBraking: boolean;
  readonly asks: Partial<Record<Barrier, number>>;
  readonly answers: Partial<Record<Barrier, Answer>>;
}

export interface Seen {
  readonly status: Status;
  /** By the server's clock, and by the board's. */
  readonly timeMs: number;
  readonly atMs: number;
}

export const FOUNDED = 'founded';
export const memberKey = (member: number): string => `member.${member}`;
export const programKey = (program: number): string => `program.${program}`;

/** 48 bits of a hash, which a double holds exactly. */
export const numberOf = (bytes: Uint8Array | string): number =>
  createHash('sha256').update(bytes).digest().readUIntLE(0, 6);

const HEADER = Uint8Array.of(0, FORMAT);
export const boardEntryOf = (...pieces: Uint8Array[]): Uint8Array =>
  Buffer.concat([HEADER, ...pieces]);

export interface BoardEvents {
  /** A member's status has changed, or its lease has run out. */
  onChange(): void;
  onShared(entry: Entry): void;
}

export class Board {
  /** Also those whose leases have run out. */
  readonly seen: Map<number, Seen> = new Map();
  readonly live: Map<number, Status> = new Map();
  readonly changes: Bell = new Bell();
  readonly stream: Stream;
  events: BoardEvents | undefined;
  /** The latest entry for each shared value, until there are `events` to hear of them. */
  readonly shared: Map<string, Entry> = new Map();
  isFounded: boolean = false;
  /** Goes up when anything changes that the spread depends on. */
  standings: number = 0;
  /** That of the last entry. */
  sequence: number = 0;
  /** The last entry's, by the server's clock. */
  timeMs: number = 0;

  private readonly programs = new Map<number, { bytes: Uint8Array; sequence: number }>();
  private atMs = 0;
  /** What a silence counts for at most. At first, the entries that are left are far apart for other reasons. */
  private longestSilenceMs = Infinity;

  constructor(stream: Stream) {
    this.stream = stream;
  }

  async follow(): Promise<void> {
    for await (const entry of this.stream.follow(0, true)) this.accept(entry);
  }

  /** Resolves when all that was on the board at the call has been read. */
  async catchUp(): Promise<void> {
    await this.reach((await this.stream.state()).last);
  }

  noteCaughtUp(longestSilenceMs: number): void {
    this.longestSilenceMs = longestSilenceMs;
  }

  reach(sequence: number): Promise<void> {
    return this.changes.until(this.stream.patience, () => this.sequence >= sequence);
  }

  hasLeft(member: number): boolean {
    return this.seen.get(member)?.status.state === 'left';
  }

  programOf(program: number): Uint8Array | undefined {
    return this.programs.get(program)?.bytes;
  }

  /** Has `programOf` give these very bytes. */
  adoptProgram(program: number, bytes: Uint8Array): void {
    this.programs.get(program)!.bytes = bytes;
  }

  async findProgram(program: number): Promise<Uint8Array> {
    await this.catchUp();
    const found = this.programOf(program);
    if (found === undefined)
      throw this.stream.gap('has lost the description of a program whose messages are still there');
    return found;
  }

  /** Whether a live member has `program`, and the cluster first saw that after `own`. */
  isLaterAndRunning(program: number, own: number): boolean {
    const sequenceOf = (one: number): number => this.programs.get(one)?.sequence ?? 0;
    const isRunning = [...this.live.values()].some(
      (status) => status.program === program && status.state === 'in',
    );
    return isRunning && sequenceOf(program) > sequenceOf(own);
  }

  private accept(entry: Entry): void {
    checkFormat(this.stream.name, entry, HEADER.length);
    const [kind, id] = entry.key.split('.');
    const bytes = entry.bytes.subarray(HEADER.length);
    this.atMs += Math.min(Math.max(entry.timeMs - this.timeMs, 0), this.longestSilenceMs);
    this.timeMs = entry.timeMs;
    this.sequence = entry.sequence;
    this.isFounded ||= kind === FOUNDED;
    if (kind === 'program' && !this.programs.has(Number(id)))
      this.programs.set(Number(id), { bytes: inflateSync(bytes), sequence: entry.sequence });
    if (kind === 'shared' && this.events) this.events.onShared({ ...entry, bytes });
    else if (kind === 'shared') this.shared.set(entry.key, { ...entry, bytes });
    if (kind === 'member') this.acceptStatus(Number(id), JSON.parse(bufferOf(bytes).toString()));
    for (const [member, { leaseMs }] of this.live)
      if (this.atMs - this.seen.get(member)!.atMs > leaseMs && this.live.delete(member))
        this.standings++;
    this.events?.onChange();
    this.changes.ring();
  }

  private acceptStatus(member: number, status: Status): void {
    if (status.serial < (this.seen.get(member)?.status.serial ?? 0)) return;
    const standingOf = (one: Status | undefined): string =>
      `${one?.state} ${one?.claims} ${one?.declined}`;
    if (standingOf(status) !== standingOf(this.live.get(member))) this.standings++;
    this.seen.set(member, { status, timeMs: this.timeMs, atMs: this.atMs });
    if (status.state === 'left') this.live.delete(member);
    else this.live.set(member, status);
  }
}
