/** One call of a handler, and what it was given: a record of a batch, or a value that no edge carried. */
import { packError } from '@rast/atomics/internal';
import { calledShardAt, callIdAt, edgeOf, isCall, NO_CALL, type Space } from '@rast/codec/internal';
import type { Origin, SourceStep } from '../api/source.js';
import { tagAt } from '../channel/batch.js';
import type { Input } from '../channel/failure.js';
import type { Route } from '../plan/wiring.js';
import type { ShardBase } from './base.js';

export class Invocation {
  /** The decoded message, a source's item, a timer's key, or a merged message. */
  value: unknown = undefined;
  callId: number = NO_CALL;
  /** The shard that the host called. */
  calledShard: number = 0;
  /** A call's number among those of its shard, if that can forward them. */
  serial: number = 0;
  /** For a source's item, finds where it is from. */
  findOrigin: (() => Origin | undefined) | undefined = undefined;

  private bytes: Uint8Array | undefined = undefined;

  static forValue(value: unknown, route?: Route): Invocation {
    const invocation = new Invocation(route, undefined, 0, 0);
    invocation.value = value;
    return invocation;
  }

  static forItem(item: unknown, index: number, originOf: SourceStep['originOf']): Invocation {
    const invocation = Invocation.forValue(item);
    invocation.findOrigin = originOf && (() => originOf(index));
    return invocation;
  }

  /** Decodes the record at `start`. */
  static read(space: Space, start: number, { thread, info }: ShardBase): Invocation {
    const { view } = space;
    const tag = tagAt(view, start);
    const route = thread.exchange.wiring.routes[edgeOf(tag)]!;
    const { headerBytes, codec } = isCall(tag) ? route.call : route.message;
    const value = codec.read(space, start + headerBytes);
    const invocation = new Invocation(route, space, start + headerBytes, space.position);
    invocation.value = value;
    return isCall(tag) ? invocation.withCaller(start, info.shard) : invocation;
  }

  constructor(
    readonly route: Route | undefined,
    /** Where the message is encoded. */
    private readonly space: Space | undefined,
    private readonly at: number,
    /** Where its record ends. */
    readonly end: number,
  ) {}

  /** For a call whose record is at `start`, in the inbox of `shard`. */
  withCaller(start: number, shard: number): this {
    const { view } = this.space!;
    const route = this.route!;
    this.callId = callIdAt(view, start, route.call);
    this.calledShard = calledShardAt(view, start, route.call, shard);
    return this;
  }

  /** The size of the encoded message. */
  get messageBytes(): number {
    return this.end - this.at;
  }

  /** What an error names as its cause. A handler may change its message, so this is from the bytes. */
  get input(): Input | undefined {
    if (this.space === undefined) return { value: packError(this.value) };
    return this.callId === NO_CALL ? { bytes: this.bytes ?? this.copyBytes() } : undefined;
  }

  /** For a handler that goes on after its record has been freed. */
  keepInput(): void {
    if (this.callId === NO_CALL) this.bytes = this.copyBytes();
  }

  private copyBytes(): Uint8Array {
    return this.space!.window(this.at, this.messageBytes).slice();
  }
}
