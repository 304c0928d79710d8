/**
 * Reads the inbox of one partition, or of one member's host, and gives each letter out once.
 *
 * It remembers how far it has read, and the last serial from each sender. For a partition both are in the
 * checkpoint, cut at the same moment as the letters' effects. The server's own de-duplication is not used,
 * since it forgets within minutes.
 */
import type { PartChange } from '@rast/checkpoint';
import type { Entry } from '../broker/broker.js';
import { Bell } from '../broker/patience.js';
import type { Stream } from '../broker/stream.js';
import type { Context } from './context.js';
import { numbersAsBytes, numbersIn, readPacket } from './packets.js';
import { REMEMBER_MS } from './streams.js';

const READ = 'mail/read';
const FROM = 'mail/from/';
const SENDER_BYTES = 16;

interface Sender {
  readonly serial: number;
  readonly timeMs: number;
  /** The start of a letter that has more to come. */
  readonly pieces: Uint8Array[];
}

export interface Addressee {
  room(): Promise<void> | undefined;
  /** If it throws, the letter is still unread. */
  take(letter: Uint8Array, program: Uint8Array): void;
  /** Hears of each entry that has been read. */
  noteRead(bytes: number): void;
}

export class Mailbox {
  /** The sequence of the last entry that has been read. */
  position: number;
  readonly progress: Bell = new Bell();

  private readonly context: Context;
  private readonly stream: Stream;
  private readonly senders = new Map<number, Sender>();
  private readonly changed = new Set<number>();
  private cutPosition: number;

  constructor(context: Context, stream: Stream, parts: ReadonlyMap<string, Uint8Array>) {
    this.context = context;
    this.stream = stream;
    this.position = this.cutPosition = numbersIn(parts.get(READ))[0] ?? 0;
    for (const [name, bytes] of parts) {
      if (!name.startsWith(FROM)) continue;
      const [serial, timeMs] = numbersIn(bytes.subarray(0, SENDER_BYTES)) as [number, number];
      const pieces = bytes.length > SENDER_BYTES ? [bytes.subarray(SENDER_BYTES)] : [];
      this.senders.set(Number(name.slice(FROM.length)), { serial, timeMs, pieces });
    }
  }

  /** Goes on until the stream's patience ends. */
  async read(addressee: Addressee): Promise<void> {
    const { stream, context } = this;
    for await (const entry of stream.follow(this.position)) {
      const packet = readPacket(stream.name, entry);
      const known = this.senders.get(packet.sender);
      if (packet.serial > (known?.serial ?? 0)) {
        this.checkOrder(packet, known);
        const program =
          context.board.programOf(packet.program) ??
          (await context.board.findProgram(packet.program));
        for (let room; !stream.patience.hasEnded && (room = addressee.room());) await room;
        stream.patience.signal.throwIfAborted();
        const pieces = [...(known?.pieces ?? []), packet.piece];
        if (!packet.hasMore)
          addressee.take(pieces.length === 1 ? packet.piece : Buffer.concat(pieces), program);
        if (known === undefined) this.forgetOldHosts(entry);
        this.senders.set(packet.sender, {
          serial: packet.serial,
          timeMs: entry.timeMs,
          pieces: packet.hasMore ? pieces : [],
        });
        this.changed.add(packet.sender);
      }
      this.position = entry.sequence;
      addressee.noteRead(entry.bytes.length);
      this.progress.ring();
    }
  }

  /** What has changed since the last call. */
  cut(): PartChange[] {
    const { position, senders } = this;
    if (position === this.cutPosition) return [];
    this.cutPosition = position;
    const changes = Array.from(this.changed, (address) => {
      const sender = senders.get(address);
      const bytes = Buffer.concat(
        sender ? [numbersAsBytes([sender.serial, sender.timeMs]), ...sender.pieces] : [],
      );
      return { part: FROM + address, append: false, bytes };
    });
    this.changed.clear();
    return [...changes, { part: READ, append: false, bytes: numbersAsBytes([position]) }];
  }

  /** A server that loses its latest writes gives their sequences to later ones, so only this would show it. */
  private checkOrder(
    { sender, previous }: { sender: number; previous: number },
    known: Sender | undefined,
  ): void {
    if (previous === 0 || previous === known?.serial || (known === undefined && sender < 0)) return;
    const who = sender >= 0 ? `partition ${sender}` : `member ${-sender}`;
    throw this.stream.gap(`lacks messages from ${who} that the server had acknowledged`);
  }

  private forgetOldHosts({ timeMs }: Entry): void {
    for (const [address, sender] of this.senders) {
      if (address < 0 && timeMs - sender.timeMs > REMEMBER_MS && this.senders.delete(address))
        this.changed.add(address);
    }
  }
}
