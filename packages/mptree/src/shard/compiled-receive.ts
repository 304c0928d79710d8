/**
 * The dispatcher's loop, written out for a streak of messages or of calls on one edge, so that V8 can inline
 * its codec and its handler. Only numbers enter the source.
 */
import { calledShardAt, callIdAt, type RecordFormat, tryGenerating } from '@rast/codec/internal';
import { TAG_BYTES } from '../channel/batch.js';
import type { InboxReader } from '../channel/inbox-reader.js';
import { FIRST_EDGE } from '../metrics/layout.js';
import type { Route } from '../plan/wiring.js';
import type { Pending } from './base.js';
import type { ShardParts } from './component.js';
import { Invocation } from './invocation.js';

/** Handles the next record, which must be of its format, and those like it that follow. */
export type Receive = (reader: InboxReader, parts: ShardParts) => Pending;

/** A thread's, by tag, as they come to be needed. */
export type Receivers = (Receive | undefined)[];

const compiled = new WeakMap<RecordFormat, Receive | undefined>();

/** Undefined where code generation is forbidden. The calls must be to a processor that cannot forward. */
export function receiveOf(route: Route, format: RecordFormat): Receive | undefined {
  if (!compiled.has(format)) compiled.set(format, compile(route, format));
  return compiled.get(format);
}

function compile(route: Route, format: RecordFormat): Receive | undefined {
  const { tag, headerBytes, codec } = format;
  const isCall = format === route.call;
  const start = `at - ${headerBytes}`;
  const invocation = `new Invocation(route, space, at, reader.cursor)${isCall ? `.withCaller(${start}, info.shard)` : ''}`;
  const caller = `callIdAt(space.view, ${start}, format), calledShardAt(space.view, ${start}, format, info.shard)`;
  const body = `return function receive${route.index}(reader, { thread, context, pressure, responder, meter, info }) {
    const { driver, outbox: { space } } = thread;
    const { cursor: from, left } = reader;
    let pending;
    meter.enter(${FIRST_EDGE + route.index});
    do {
      const at = reader.skipTag() + ${headerBytes - TAG_BYTES};
      const message = read(space, at);
      reader.cursor = space.position;
      try {
        const result = handler(message, context);
        if (typeof result === 'object' && result !== null && typeof result.then === 'function') {
          pending = responder.follow(result, ${invocation});
          break;
        }
        ${isCall ? `responder.reply(route, ${caller}, result);` : ''}
      } catch (error) {
        responder.report(error, ${invocation});
      }
    } while (reader.peekTag() === ${tag} && !pressure.holdsMessages && !driver.shouldYield());
    const messages = reader.countStreak(left);
    meter.countMessages(route, messages, reader.cursor - from - messages * ${headerBytes});
    return pending;
  };`;
  const { handler } = route;
  return tryGenerating<Receive>(
    { route, format, Invocation, handler, read: codec.read, callIdAt, calledShardAt },
    body,
  );
}
