/** Calls a shard's ping for one turn. */
import { isThenable } from '@rast/atomics/internal';
import { PING, SERIAL_STEP } from '../../metrics/layout.js';
import type { Pending } from '../../shard/base.js';
import type { ShardParts } from '../../shard/component.js';
import type { PingState } from './ping-state.js';

export function runPings(parts: ShardParts, state: PingState): Pending {
  const { thread, pressure, context, meter } = parts;
  const ping = parts.stage.definition.ping!;
  state.begin();
  if (thread.exchange.notices.havePingsEnded) return void state.finish();
  meter.enter(PING);
  const { words, turnWord } = meter;
  try {
    // V8 inlines only so much into one function, so each further call in this loop would displace one of the
    // ping's sends.
    do {
      // Each ping has a stamp of its own. A method of the meter would slow all-to-all messages by about 2%.
      words[turnWord]! += SERIAL_STEP;
      const hasMore = ping(context);
      if (hasMore !== true && isThenable(hasMore)) return awaitPing(parts, state, hasMore);
      if (!hasMore) return void state.finish();
      state.noteAnswer();
    } while (!pressure.holdsSources && !thread.driver.shouldYield());
  } catch (error) {
    failPing(parts, state, error);
  }
  return undefined;
}

async function awaitPing(
  parts: ShardParts,
  state: PingState,
  hasMore: PromiseLike<unknown>,
): Promise<void> {
  const wait = parts.meter.beginWait();
  try {
    const isBusy = await hasMore;
    state.noteAnswer();
    if (!isBusy) state.finish();
  } catch (error) {
    failPing(parts, state, error);
  }
  parts.meter.endWait(wait);
}

function failPing({ responder }: ShardParts, state: PingState, error: unknown): void {
  state.noteAnswer();
  responder.report(error);
  state.finish();
}
