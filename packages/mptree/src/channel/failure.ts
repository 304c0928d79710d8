/** An error on its way to the host. It does not go through shared memory, which may be full. */
import type { PortableError } from '@rast/atomics/internal';
import type { Exchange } from './exchange.js';
import type { BackPressure } from './back-pressure.js';
import type { Place } from '../api/error-place.js';

/** What an error adds to the queue depth of replies, so that a flood of errors meets back-pressure. */
const FAILURE_BYTES = 1024;

/** What a handler was given: a message as its edge encoded it, or a value that no edge carried. */
export type Input = { readonly bytes: Uint8Array } | { readonly value: PortableError };

export interface Failure {
  readonly error: unknown;
  readonly place: Place;
  readonly callId: number;
  /** The epoch that its shard was in. */
  readonly epoch: number;
  readonly input: Input | undefined;
}

function weightOf({ input }: Failure, { inboxes }: Exchange): number {
  const inputBytes = input && 'bytes' in input ? input.bytes.length : 0;
  return FAILURE_BYTES + Math.min(inputBytes, inboxes.highWaterBytes);
}

export function countFailureSent(
  exchange: Exchange,
  failure: Failure,
  pressure: BackPressure,
): void {
  const depth = exchange.inboxes.depthOf(exchange.wiring.replyAddress);
  exchange.ledger.begin(1);
  if (depth.add(weightOf(failure, exchange), 0)) pressure.noteDepth(depth, true);
}

export function countFailureReceived(exchange: Exchange, failure: Failure): void {
  const depth = exchange.inboxes.depthOf(exchange.wiring.replyAddress);
  if (depth.remove(weightOf(failure, exchange), 0)) exchange.notices.post();
  exchange.endWork(1);
}
