/**
 * Sends the record batches of one partition, or of one member's host.
 *
 * A partition's batches are sealed into numbered packets, which are committed with its snapshot and only then sent.
 * Packets stay in the checkpoint until the broker has them, so the next owner sends the very same ones again.
 *
 * A packet is sent only once the previous one to the same receiver is stored. So however many owners send, and
 * however often, the first copies are in order, and a receiver need only skip serials that it has passed.
 */
import type { PartChange } from '@rast/checkpoint';
import type { OutgoingBatch } from '@rast/checkpoint/internal';
import { Condition } from '../broker/condition.js';
import { BrokerError, hasCode } from '../broker/errors.js';
import type { RetryScope } from '../broker/retry-scope.js';
import { MOST_PACKET_BYTES, Stream } from '../broker/stream.js';
import type { Context } from './context.js';
import { numbersAsBytes, numbersIn, PACKET_HEADER_BYTES, packetOf } from './packets.js';
import { inputOf, REMEMBER_MS } from './streams.js';

const SENT = 'mail/sent';
const UNSENT = 'mail/unsent/';
const NOTHING = new Uint8Array(0);

export interface Packet {
  readonly to: number;
  readonly serial: number;
  readonly bytes: Uint8Array;
}

export class Sender {
  unsentBytes: number = 0;

  private readonly sent = new Condition();
  private serial = 0;
  /** By partition, the serial of the last packet to it. */
  private readonly previous: number[];
  /** By receiver, the packets that may go and are not stored yet. */
  private readonly queues = new Map<number, Packet[]>();
  /** By receiver, what the host has sent while its last packet was on its way. */
  private readonly waiting = new Map<number, OutgoingBatch[]>();
  /** The parts that hold packets which the broker has by now. */
  private readonly stored: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly scope: RetryScope,
    private readonly address: number,
  ) {
    this.previous = new Array(context.settings.partitions).fill(0);
  }

  /** Returns the packets that the last owner may not have sent. */
  restore(parts: ReadonlyMap<string, Uint8Array>): Packet[] {
    const [serial = 0, ...previous] = numbersIn(parts.get(SENT));
    this.serial = serial;
    this.previous.splice(0, previous.length, ...previous);
    const packets = [...parts]
      .filter(([name]) => name.startsWith(UNSENT))
      .map(([name, bytes]) => {
        const [serial, to] = name.slice(UNSENT.length).split('/').map(Number) as [number, number];
        return { to, serial, bytes };
      });
    for (const { bytes } of packets) this.unsentBytes += bytes.length;
    return packets.sort((one, other) => one.serial - other.serial);
  }

  seal(batches: readonly OutgoingBatch[]): Packet[] {
    const packets: Packet[] = [];
    const mostBytes =
      Math.min(this.context.broker.maxBytes, MOST_PACKET_BYTES) - PACKET_HEADER_BYTES;
    const payloads = new Map<number, { pieces: Uint8Array[]; bytes: number }>();
    for (const { to, bytes } of batches) {
      const payload = payloads.get(to) ?? payloads.set(to, { pieces: [], bytes: 0 }).get(to)!;
      if (payload.bytes > 0 && payload.bytes + bytes.length > mostBytes) {
        packets.push(this.number(to, payload.pieces.splice(0), false));
        payload.bytes = 0;
      }
      let rest = bytes;
      for (; rest.length > mostBytes; rest = rest.subarray(mostBytes))
        packets.push(this.number(to, [rest.subarray(0, mostBytes)], true));
      payload.pieces.push(rest);
      payload.bytes += rest.length;
    }
    for (const [to, { pieces }] of payloads) packets.push(this.number(to, pieces, false));
    return packets;
  }

  /** The changes that add `packets` to the checkpoint, and remove the packets that the broker has by now. */
  changesFor(packets: readonly Packet[]): PartChange[] {
    const put = (part: string, bytes: Uint8Array): PartChange => ({ part, append: false, bytes });
    const changes = [
      ...this.stored.splice(0).map((name) => put(name, NOTHING)),
      ...packets.map((packet) => put(partOf(packet), packet.bytes)),
    ];
    if (packets.length > 0)
      changes.push(put(SENT, numbersAsBytes([this.serial, ...this.previous])));
    return changes;
  }

  send(packets: readonly Packet[]): void {
    for (const packet of packets) {
      const queue = this.queues.get(packet.to);
      if (queue !== undefined) queue.push(packet);
      else this.context.watch(this.scope, this.drain(packet.to, [packet]));
    }
  }

  /** For the host, which has no checkpoint to wait for. */
  enqueue(batch: OutgoingBatch): void {
    const { to, bytes } = batch;
    if (!this.queues.has(to) && !this.waiting.has(to))
      void Promise.resolve().then(() => this.sendWaiting());
    this.unsentBytes += bytes.length;
    if (this.waiting.has(to)) this.waiting.get(to)!.push(batch);
    else this.waiting.set(to, [batch]);
  }

  /** Resolves when the broker has all that has been given to `send` or `enqueue` so far. */
  flush(): Promise<void> {
    for (const to of this.waiting.keys()) this.sealWaiting(to);
    const lasts = Array.from(
      this.queues.values(),
      (queue) => [queue, queue.at(-1)!.serial] as const,
    );
    return this.sent.until(this.scope, () =>
      lasts.every(([queue, serial]) => !(queue[0] && queue[0].serial <= serial)),
    );
  }

  private sendWaiting(): void {
    for (const to of this.waiting.keys()) if (!this.queues.has(to)) this.sealWaiting(to);
  }

  private sealWaiting(to: number): void {
    const batches = this.waiting.get(to)!;
    this.waiting.delete(to);
    for (const { bytes } of batches) this.unsentBytes -= bytes.length;
    this.send(this.seal(batches));
  }

  private number(to: number, pieces: Uint8Array[], hasMore: boolean): Packet {
    const { address: sender, context } = this;
    const serial = ++this.serial;
    const previous = to >= 0 ? this.previous[to]! : 0;
    const bytes = packetOf({ hasMore, program: context.program, sender, serial, previous }, pieces);
    if (to >= 0) this.previous[to] = serial;
    this.unsentBytes += bytes.length;
    return { to, serial, bytes };
  }

  private async drain(to: number, queue: Packet[]): Promise<void> {
    const { context } = this;
    this.queues.set(to, queue);
    while (queue.length > 0) {
      const packet = queue[0]!;
      await (to >= 0 ? this.append(packet) : this.answer(packet));
      queue.shift();
      this.unsentBytes -= packet.bytes.length;
      if (this.address >= 0) this.stored.push(partOf(packet));
      if (queue.length === 0 && this.waiting.has(to)) this.sealWaiting(to);
      this.sent.notify();
      context.machine.noteSent();
    }
    this.queues.delete(to);
  }

  private async append({ to, bytes }: Packet): Promise<void> {
    const { context, scope } = this;
    const sinceMs = scope.world.now();
    await new Stream(context.broker, scope, inputOf(to)).append(bytes, {}, () => {
      if (this.address >= 0 || scope.world.now() - sinceMs < REMEMBER_MS / 2) return;
      throw new BrokerError(
        'ERR_RAST_NATS_UNREACHABLE',
        'The NATS server has been out of reach for so long that what the host has sent might now count twice',
      );
    });
    context.noteStored(to, bytes.length);
  }

  /** Nobody waits for the answers to a member that has left. */
  private async answer({ to, bytes }: Packet): Promise<void> {
    const { context, scope } = this;
    const stream = new Stream(context.broker, scope, inputOf(to));
    const checkPresent = (): void => {
      if (context.membershipLog.hasLeft(-to)) throw stream.gap('has gone with its member');
    };
    try {
      checkPresent();
      await stream.append(bytes, {}, checkPresent);
    } catch (error) {
      if (!hasCode(error, 'ERR_RAST_NATS_GAP')) throw error;
    }
  }
}

const partOf = ({ serial, to }: Packet): string => `${UNSENT}${serial}/${to}`;
