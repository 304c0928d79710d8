import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { callTransform, edgeWritable } from '@rast/io';
import { createRunner, defineTree, edge, t } from '@rast/mptree';
import { until } from '@rast/testing';

const tree = defineTree({
  put: edge('host', 'worker', t.u32),
  ask: edge('host', 'worker', t.u32, { reply: t.any() }),
});

function start(handle) {
  const worker = tree.processor('worker', {
    concurrency: 100,
    receive: { put: handle, ask: handle },
  });
  return createRunner(tree, [worker], { highWaterBytes: 512, memoryBytes: 1 << 20 });
}

function counted(count) {
  const source = Readable.from(Array(count).keys())
    .on('data', () => source.given++)
    .pause();
  return Object.assign(source, { given: 0 });
}

test('a writable sends each chunk in order, and waits for a full inbox', async () => {
  const seen = [];
  const source = counted(5000);
  let lead = 0;
  const runner = start((n) => (lead = Math.max(lead, source.given - seen.push(n))));
  await pipeline(source, edgeWritable(runner, 'put'));
  await runner.idle();
  expect([seen, lead < 300]).toEqual([[...Array(5000).keys()], true]);
});

test('a chunk that does not fit fails the stream, and those before it are sent', async () => {
  const seen = [];
  const runner = start((n) => seen.push(n));
  await expect(pipeline([1, 'two', 3], edgeWritable(runner, 'put'))).rejects.toThrow(
    "Edge 'put': message must be",
  );
  await runner.idle();
  expect(seen).toEqual([1]);
});

test('a transform keeps the order of its input, with no more than inFlight calls', async () => {
  let [running, most] = [0, 0];
  const runner = start(async (n) => {
    most = Math.max(most, ++running);
    await sleep((n * 7) % 5);
    running--;
    return n % 10 === 0 ? undefined : n;
  });
  const replies = [];
  await pipeline(
    Array(60).keys(),
    callTransform(runner, 'ask', { inFlight: 8 }),
    async (source) => {
      for await (const reply of source) replies.push(reply);
    },
  );
  expect([replies, most]).toEqual([
    Array.from({ length: 60 }, (_, n) => (n % 10 === 0 ? undefined : n)),
    8,
  ]);
});

test('a reader that stalls stops the calls, and a reply does not wait for more input', async () => {
  let calls = 0;
  const runner = start((n) => (calls++, n));
  const source = counted(1000);
  const stalled = source.pipe(callTransform(runner, 'ask', { inFlight: 4 }));
  await until(() => calls >= 4);
  await runner.idle();
  expect([calls, source.given < 50]).toEqual([4, true]);
  expect((await stalled.toArray()).length).toBe(1000);

  const open = callTransform(runner, 'ask');
  open.write(7);
  expect((await open[Symbol.asyncIterator]().next()).value).toBe(7);
});

test.each([
  [new Error('bad'), 'bad'],
  [undefined, 'undefined was thrown'],
  [null, 'is null, which would end a stream'],
])(
  'the replies before a failure are read, and then the stream fails (%#)',
  async (outcome, message) => {
    const runner = start(async (n) =>
      n !== 5 ? sleep(5 - Math.min(n, 5), n) : outcome === null ? null : Promise.reject(outcome),
    );
    const replies = [];
    const reading = pipeline(
      Array(1000).keys(),
      callTransform(runner, 'ask', { inFlight: 8 }),
      async (source) => {
        for await (const reply of source) replies.push(await sleep(1, reply));
      },
    );
    await expect(reading).rejects.toThrow(message);
    expect(replies).toEqual([0, 1, 2, 3, 4]);
  },
);

test.each([
  [(runner) => edgeWritable(runner, 'nope'), "an edge from the host, one of [ 'put', 'ask' ]"],
  [(runner) => edgeWritable(runner.send.put), 'node must be a node or a runner'],
  [(runner) => callTransform(runner, 'nope'), 'an edge from the host with a reply'],
  [(runner) => callTransform(runner, 'ask', { inFlight: 0 }), 'inFlight must be an integer'],
  [(runner) => callTransform(runner, 'ask', { limit: 1 }), "no option 'limit'"],
])('a mistake is explained (%#)', (mistake, message) => {
  expect(() => mistake(start(() => {}))).toThrow(message);
});
