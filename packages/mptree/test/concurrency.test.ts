import { expect, test } from '@jest/globals';
import { createRunner, defineTree, edge, t } from '@rast/mptree';
import { SEEDED } from '@rast/testing';
import fc from 'fast-check';
import { gates, settle } from './support.ts';

const Job = t.struct({ key: t.any(), id: t.any() });
const byKey = { key: ({ key }) => key };
const tree = defineTree({
  keyed: edge('host', 'worker', Job, byKey),
  called: edge('host', 'worker', Job, { ...byKey, reply: t.any() }),
  all: edge('host', 'worker', Job, { broadcast: true }),
  loose: edge('host', 'worker', Job),
  free: edge('host', 'worker', Job, { dispatch: 'free' }),
  out: edge('worker', 'host', t.any()),
});

function start(options, hostOptions = {}) {
  const gate = gates();
  const { handle = ({ id }) => gate.pass(id), ...rest } = options;
  const receive = { keyed: handle, called: handle, all: handle, loose: handle, free: handle };
  const worker = tree.processor('worker', { receive, ...rest });
  const runner = createRunner(tree, [worker], {
    receive: { out() {} },
    memoryBytes: 8 << 20,
    ...hostOptions,
  });
  return { runner, gate };
}

test('whatever the order of ends and moves, each runs once, and after those that it must follow', async () => {
  const send = fc.record({
    edge: fc.constantFrom('keyed', 'keyed', 'keyed', 'called', 'called', 'loose', 'all'),
    key: fc.constantFrom('a', 'b', 'c', 1, Uint8Array.of(1)),
    isAsync: fc.boolean(),
  });
  const step = fc.oneof(
    { weight: 5, arbitrary: send },
    { weight: 3, arbitrary: fc.nat(5) },
    fc.constant('move'),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 20, maxLength: 50 }),
      fc.integer({ min: 2, max: 4 }),
      async (steps, concurrency) => {
        const [sent, started, ended, promises] = [[], [], new Set(), []];
        const conflict = (one, other) =>
          one.edge === 'all' ||
          other.edge === 'all' ||
          (one.edge !== 'loose' && other.edge !== 'loose' && one.key === other.key);
        const faults = [];
        const { runner, gate } = start({
          concurrency,
          handle({ id }) {
            if (
              sent.some(
                (one, earlier) => earlier < id && !ended.has(earlier) && conflict(one, sent[id]),
              )
            )
              faults.push(`${id} overtook`);
            if (started.push(id) - ended.size > concurrency) faults.push(`${id} is too many`);
            const end = () => (ended.add(id), id);
            return sent[id].isAsync ? gate.pass(id).then(end) : end();
          },
          save: () => gate.waiting.length > 0 && faults.push('moved under way'),
          restore() {},
        });
        for (const step of steps) {
          const id = sent.length;
          if (step === 'move') promises.push(runner.move('worker', 0));
          else if (typeof step === 'number')
            gate.waiting.slice(step, step + 1).forEach(gate.release);
          else if (sent.push(step) && step.edge !== 'called')
            runner.send[step.edge]({ key: step.key, id });
          else
            promises.push(
              runner.call.called({ key: step.key, id }).then((reply) => expect(reply).toBe(id)),
            );
          await settle(runner);
        }
        let isIdle = false;
        promises.push(runner.idle().then(() => (isIdle = true)));
        for (await settle(runner); gate.waiting.length > 0; await settle(runner)) {
          expect(isIdle).toBe(false);
          gate.release(gate.waiting.at(-1));
        }
        await Promise.all(promises);
        expect([faults, started.sort((a, b) => a - b)]).toEqual([[], [...sent.keys()]]);
      },
    ),
    { ...SEEDED, numRuns: 80 },
  );
});

test('a hot key does not starve the others, nor they it', async () => {
  const { runner, gate } = start({ concurrency: 2 });
  for (let n = 0; n < 3000; n++) for (const key of 'ab') runner.send.keyed({ key, id: key + n });
  for (let n = 0; n < 100; n++) runner.send.keyed({ key: n, id: 'cold' + n });
  const order = [];
  while (order.length < 40) {
    await settle(runner);
    order.push(gate.waiting[0]);
    gate.release(gate.waiting[0]);
  }
  for (const id of ['a5', 'b5', 'cold10']) expect(order).toContain(id);
});

test('messages that wait for their key hold back the sender, and slow ones alone do not', async () => {
  const fill = async (keyOf, handle) => {
    const { runner, gate } = start(
      { concurrency: 64, handle: (job) => handle(job, gate) },
      { highWaterBytes: 4096 },
    );
    let id = 0;
    for (let hasRoom = true; hasRoom && id < 5000; runner.run()) {
      for (let n = 0; n < 100; n++) hasRoom &&= runner.send.keyed({ key: keyOf(id), id: id++ });
    }
    return id;
  };
  expect(
    await fill(
      () => 0,
      ({ id }, gate) => gate.pass(id),
    ),
  ).toBeLessThan(600);
  expect(
    await fill(
      (id) => id,
      ({ id }, gate) => id % 100 === 0 && gate.pass(id),
    ),
  ).toBe(5000);
});

test('no handler starts while a receiver is full', async () => {
  let count = 0;
  const { runner } = start(
    {
      concurrency: 4,
      handle: async (_, { send }) => (count++, await 0, send.out('x'.repeat(500))),
    },
    { highWaterBytes: 4096, receive: { out: () => new Promise(() => {}) } },
  );
  for (let id = 0; id < 200; id++) runner.send.keyed({ key: id % 3, id });
  await settle(runner);
  expect([count > 3, count < 30]).toEqual([true, true]);
});

test('an error names the message as it was sent, and frees its key', async () => {
  const errors = [];
  const { runner } = start(
    {
      concurrency: 2,
      async handle(job) {
        const { id } = job;
        job.id = 'changed';
        await new Promise(setImmediate);
        throw new Error(id);
      },
    },
    { onError: (error, { message }) => errors.push([error.message, message.id]) },
  );
  for (const id of 'xy') runner.send.keyed({ key: 'a', id });
  await expect(runner.call.called({ key: 'a', id: 'z' })).rejects.toThrow('z');
  expect(errors).toEqual([
    ['x', 'x'],
    ['y', 'y'],
  ]);
});

test('a pool gives each shard as many tasks as it has slots', async () => {
  const { runner, gate } = start({ shards: 2, concurrency: 3 });
  for (let id = 0; id < 8; id++) runner.send.free({ key: 0, id });
  await settle(runner);
  expect(gate.waiting).toEqual([0, 1, 2, 3, 4, 5]);
  gate.release(4);
  await settle(runner);
  expect(gate.waiting).toEqual([0, 1, 2, 3, 5, 6]);
});

test("a source's items and the ping take slots too, and stop waits for all", async () => {
  const log = [];
  const { runner, gate } = start({
    concurrency: 3,
    source: { open: () => [{ items: [1, 2, 3], position: 3 }] },
    each: (item) => gate.pass(item),
    ping: () => (log.push('ping') > 1 ? false : gate.pass('ping')),
    stop: () => log.push('stop'),
  });
  await settle(runner);
  expect(gate.waiting.sort()).toEqual([1, 2, 'ping']);
  const stopping = runner.stop();
  for (const name of [1, 'ping', 2, 3]) {
    expect(log).toEqual(['ping']);
    gate.release(name);
    await settle(runner);
  }
  await stopping;
  expect(log).toEqual(['ping', 'stop']);
});

test('a message whose key needs a field that is not sent runs alone', async () => {
  const hidden = defineTree({
    in: edge('host', 'worker', t.struct({ id: t.u8 }), { key: ({ user }) => user.name }),
  });
  const gate = gates();
  const runner = createRunner(hidden, [
    hidden.processor('worker', { concurrency: 4, receive: { in: ({ id }) => gate.pass(id) } }),
  ]);
  for (const id of [1, 2]) runner.send.in({ id, user: { name: 'a' } });
  await settle(runner);
  expect(gate.waiting).toEqual([1]);
});

test('a busy key gets its slots beside an endless source, while its messages keep coming', async () => {
  const { runner, gate } = start({
    concurrency: 2,
    source: {
      *open() {
        for (let n = 0; ; n++) yield { items: [n], position: n };
      },
    },
    each: (n) => gate.pass(`item ${n}`),
  });
  const order = [];
  for (let id = 0; id < 30; id++) {
    runner.send.keyed({ key: 'a', id });
    await settle(runner);
    order.push(gate.waiting[0]);
    gate.release(gate.waiting[0]);
    await new Promise(setImmediate);
    runner.run();
  }
  for (const name of [8, 'item 8']) expect(order).toContain(name);
});

test('a shard that has set aside all that it may is not offered its pool in a loop', () => {
  const { runner } = start({ concurrency: 4 }, { highWaterBytes: 512 });
  for (let id = 0; id < 500; id++) runner.send.keyed({ key: 'a', id });
  runner.run();
  runner.send.free({ key: 0, id: 'task' });
  expect(runner.run()).toBeLessThan(5);
});
