import type { Exchange } from './exchange.js';
import type { Pressure } from './pressure.js';
import type { ErrorInfo } from '../tree/types.js';

/** What an error weighs on the gauge of replies, so that a flood of them meets back-pressure. */
const FAILURE_BYTES = 1024;

/** Something that a handler threw. It needs no shared memory to reach the host: that may be full. */
export interface Failure {
  readonly error: unknown;
  readonly info: ErrorInfo;
  readonly callId: number;
}

export function countFailureSent(exchange: Exchange, pressure: Pressure): void {
  const gauge = exchange.inboxes.gaugeOf(exchange.wiring.replyAddress);
  exchange.ledger.begin(1);
  if (gauge.add(FAILURE_BYTES, 0)) pressure.noteGauge(gauge, true);
}

export function countFailureReceived(exchange: Exchange): void {
  if (exchange.inboxes.gaugeOf(exchange.wiring.replyAddress).remove(FAILURE_BYTES, 0))
    exchange.notices.post();
  exchange.endWork(1);
}
