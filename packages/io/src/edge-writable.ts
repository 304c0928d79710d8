import type { Writable } from 'node:stream';
import { builtin } from '@rast/atomics/internal';
import { asError, checkEdge } from './host-edges.js';

/**
 * A stream in object mode that sends each chunk as a message on an edge from the host, and waits while
 * the receiver is full. It finishes when all have been sent; await `idle()` to know that they have
 * been handled. A chunk that does not fit the edge, or a node that has ended, fails the stream.
 *
 * @example
 * ```ts
 * await pipeline(rows, edgeWritable(node, 'rows'));
 * ```
 */
export function edgeWritable<Send extends object>(
  node: { readonly send: Send; ready?(): Promise<void>; idle(): Promise<void> },
  edge: keyof Send & string,
): Writable {
  checkEdge(node, 'send', edge);
  return new (builtin('stream').Writable)({
    objectMode: true,
    write(message, _, done) {
      let hasRoom;
      try {
        hasRoom = (node.send[edge] as (message: unknown) => boolean)(message);
      } catch (error) {
        return done(asError(error));
      }
      if (hasRoom) return done();
      // A runner makes room only when it is run.
      (node.ready?.() ?? node.idle()).then(
        () => done(),
        (error) => done(asError(error)),
      );
    },
  });
}
