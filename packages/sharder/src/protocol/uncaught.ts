/** Tells the host of an error that ends a worker. Node's own `error` event can lose the message, or crash the host. */
import type { MessagePort } from 'node:worker_threads';
import { packError } from '@rast/atomics/internal';
import type { Report } from './messages.js';

export function reportUncaught(port: MessagePort): void {
  const lastRejection = watchRejections();
  process.on('uncaughtExceptionMonitor', (error) => {
    if (process.listenerCount('uncaughtException') > 0) return;
    if (process.hasUncaughtExceptionCaptureCallback()) return;
    // Node puts this error in the place of a rejection's reason that has no stack.
    const isStandIn = (error as { code?: unknown } | null)?.code === 'ERR_UNHANDLED_REJECTION';
    const thrown = (isStandIn && lastRejection()) || error;
    port.postMessage({ type: 'failed', error: packError(thrown) } satisfies Report);
    process.exit(1);
  });
}

/** Gives the last unhandled rejection's reason, if it is an object. A listener would count as handling it. */
function watchRejections(): () => object | undefined {
  const emit = process.emit as (...args: unknown[]) => boolean;
  let last: object | undefined;
  process.emit = function (this: unknown, ...args: unknown[]): boolean {
    const [name, reason] = args;
    if (name === 'unhandledRejection') last = typeof reason === 'object' ? reason! : undefined;
    return emit.apply(this, args);
  } as typeof process.emit;
  return () => last;
}
