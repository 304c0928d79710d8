/**
 * The dispatcher's loop, written out for a run of messages on one edge, so that V8 can inline its
 * codec and its handler. Only numbers enter the source.
 */
import { tryGenerating } from '@rast/codec/internal';
import { EDGE_FIGURES, FIRST_EDGE } from '../meters/layout.js';
import { TAG_BYTES } from '../transport/batch.js';
import type { InboxReader } from '../transport/inbox-reader.js';
import type { Route } from '../tree/wiring.js';
import { Job } from './job.js';
import type { ShardParts } from './shard.js';
import type { Pending } from './thread.js';

/** Handles the next record, which must be a message on its edge, and those like it that follow. */
export type Receive = (reader: InboxReader, parts: ShardParts) => Pending;

const compiled = new WeakMap<Route, Receive | undefined>();

/** Undefined where code generation is forbidden. */
export function receiveOf(route: Route): Receive | undefined {
  if (!compiled.has(route)) compiled.set(route, compile(route));
  return compiled.get(route);
}

function compile(route: Route): Receive | undefined {
  const body = `return function receive${route.index}(reader, { thread, context, pressure, responder, meter }) {
    const { driver, outbox: { space } } = thread;
    const { cursor: from, left } = reader;
    let pending;
    meter.enter(${FIRST_EDGE + route.index});
    do {
      const at = reader.skipTag();
      const message = read(space, at);
      reader.cursor = space.position;
      try {
        const result = handler(message, context);
        if (typeof result === 'object' && result !== null && typeof result.then === 'function') {
          pending = responder.follow(result, new Job(route, space, at, reader.cursor));
          break;
        }
      } catch (error) {
        responder.report(error, new Job(route, space, at, reader.cursor));
      }
    } while (reader.peekTag() === ${route.message.tag} && !pressure.holdsMessages && !driver.shouldYield());
    const { counts } = meter;
    const messages = reader.countRun(left);
    counts[${EDGE_FIGURES * route.index}] += messages;
    counts[${EDGE_FIGURES * route.index + 1}] += reader.cursor - from - messages * ${TAG_BYTES};
    return pending;
  };`;
  return tryGenerating<Receive>(
    { route, Job, handler: route.handler, read: route.message.codec.read },
    body,
  );
}
