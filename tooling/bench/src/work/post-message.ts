// Worker to worker over a MessageChannel.
import assert from 'node:assert/strict';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { type Figures, latenciesOf, assertSumBelow, rateOf } from '../measure.js';
import { serveRoles, startRole } from '../peer-threads.js';
import { type PayloadName, PAYLOADS } from './payloads.js';

interface Setup {
  port: MessagePort;
  name: PayloadName;
  batch: number;
  isPolling: boolean;
}

function poll(port: MessagePort): unknown {
  for (;;) {
    const next = receiveMessageOnPort(port);
    if (next) return next.message;
  }
}

/** Calls `handle` for `count` messages, from events or by never leaving a loop. */
async function receive(
  { port, isPolling }: Setup,
  count: number,
  handle: (message: never) => void,
): Promise<void> {
  let left = count;
  while (isPolling && left-- > 0) handle(poll(port) as never);
  if (isPolling) return;
  await new Promise<void>((resolve) => {
    port.on('message', (message) => (handle(message as never), --left === 0 && resolve()));
  });
  port.removeAllListeners('message');
}

serveRoles({
  produce:
    ({ port, name, batch }: Setup) =>
    (count) => {
      const { make } = PAYLOADS[name];
      for (let index = 0; index < count;) {
        const messages = [];
        while (batch > 1 && messages.length < batch) messages.push(make(index++));
        port.postMessage(batch > 1 ? messages : make(index++));
      }
    },
  consume: (setup: Setup) => async (count) => {
    const { indexOf } = PAYLOADS[setup.name];
    let [sum, seen] = [0, 0];
    const add = (message: unknown): number => (sum += indexOf(message, seen++));
    await receive(
      setup,
      count / setup.batch,
      setup.batch > 1 ? (all: unknown[]) => all.forEach(add) : add,
    );
    return sum;
  },
  serve: (setup: Setup) => async (count) => {
    const times: number[] = [];
    let last = performance.now();
    setup.port.postMessage(0);
    await receive(setup, count, (serial: number) => {
      const now = performance.now();
      assert.equal(serial, times.push(now - last) - 1);
      last = now;
      if (times.length < count) setup.port.postMessage(times.length);
    });
    return times;
  },
  bounce: (setup: Setup) => (count) =>
    receive(setup, count, (serial) => setup.port.postMessage(serial)),
});

function pair(roles: string[], setup: Partial<Setup>) {
  const { port1, port2 } = new MessageChannel();
  const ends = [port1, port2].map((port, end) =>
    startRole(import.meta.url, roles[end]!, { ...setup, port }, [port]),
  );
  return async (count: number) => (await Promise.all(ends.map((end) => end(count))))[0]!;
}

export function stream(name: PayloadName, batch = 1, isPolling = true): Promise<Figures> {
  const run = pair(['consume', 'produce'], { name, batch, isPolling });
  return rateOf(async (count) => assertSumBelow(await run(count), count));
}

export async function roundTrip(isPolling: boolean): Promise<Figures> {
  return latenciesOf(await pair(['serve', 'bounce'], { isPolling })(isPolling ? 100_000 : 20_000));
}
