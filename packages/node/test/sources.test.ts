import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, expect, jest, test } from '@jest/globals';
import { runScript, until } from '@rast/testing';
import { CLOSED, GO_ON, OPENED, READ, READERS, reading } from './fixtures/reading.js';
import { track } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'rast-sources-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => void jest.restoreAllMocks());

const sum = (numbers) => numbers.reduce((a, b) => a + b);

async function start(kind, data = {}, options = {}) {
  const flags = new Int32Array(new SharedArrayBuffer(16));
  flags[GO_ON] = 1;
  const lines = [];
  const receive = { lines: (line) => void lines.push(line) };
  const node = await reading.start({
    threads: 2,
    rebalance: false,
    data: { kind, flags, ...data },
    receive,
    ...options,
  });
  return { node: track(node), flags, lines, end: () => Atomics.store(flags, GO_ON, 0) };
}

async function moveUntil(node, processor, shards, isDone) {
  const mover = async (_, shard) => {
    for (let turn = 0; !isDone(); turn++) await node.move(processor, shard, turn % 2);
  };
  await Promise.all(Array.from({ length: shards }, mover));
}

test.each(['sync', 'async'])(
  'a %s source and its merged messages lose and repeat nothing across moves',
  async (kind) => {
    const { node, flags, end } = await start(kind, {}, { highWaterBytes: 1024 });
    const isDone = () => node.stats().moves > 200 && flags[READ] > 10_000;
    await Promise.all([
      moveUntil(node, 'reader', READERS, isDone),
      moveUntil(node, 'counter', 2, isDone),
    ]);
    end();
    await node.finished();
    expect([sum(await node.call.read(true)), sum(await node.call.totals(true))]).toEqual([
      flags[READ],
      flags[READ],
    ]);
  },
);

test('each line of a file arrives once while its readers move', async () => {
  const all = Array.from({ length: 400_000 }, (_, n) => `${n}`);
  const file = join(folder, 'numbers');
  writeFileSync(file, all.join('\r\n'));
  const heard = [];
  const lines = (line) => {
    const count = heard.push(line);
    return count % 20_000 === 0
      ? node.move('reader', count % READERS, (count / 20_000) % 2)
      : undefined;
  };
  const { node } = await start(
    'files',
    { files: [file] },
    { receive: { lines }, highWaterBytes: 4096 },
  );
  await node.finished();
  expect(node.stats().moves).toBeGreaterThan(10);
  expect(heard.sort((a, b) => a - b).join() === all.join()).toBe(true);
});

test('a waiting source holds up no message, move, idle or stop, and its late answer is ignored', async () => {
  const { node, flags } = await start('waiting');
  const finished = node.finished().catch(({ code }) => code);
  await until(() => flags[READ] === READERS);
  await node.idle();
  expect(sum(await node.call.totals(true))).toBe(READERS);
  await node.move('reader', 0, 1);
  await until(() => flags[OPENED] === READERS + 1);
  expect([flags[CLOSED], await node.call.read(true)]).toEqual([1, [1, 1, 1]]);
  expect(await node.stop()).toMatchObject({ timedOut: false, dropped: 0 });
  expect([flags[CLOSED], flags[READ], await finished]).toEqual([
    READERS + 1,
    READERS,
    'ERR_RAST_STOPPED',
  ]);
});

test.each([
  [{ pinned: true }, /its source has asked to stay/, 0],
  [{ step: { pinned: true } }, /its source has asked to stay/, 0],
  [{ step: { position: undefined } }, /has no position/, 1],
])('a source can keep its shard where it is (%#)', async (data, message, warnings) => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const { node, flags } = await start('waiting', data);
  await until(() => flags[READ] === READERS);
  await expect(node.move('reader', 0, 1)).rejects.toThrow(message);
  expect([flags[OPENED], flags[CLOSED], warn.mock.calls.length]).toEqual([READERS, 0, warnings]);
});

test.each(['marked', 'asyncMarked'])(
  'a position that a clone would alter keeps its shard where it is (%s)',
  async (kind) => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const { node, flags, end } = await start(kind);
    await until(async () => (await node.call.read(true))[0] > 200);
    await expect(node.move('reader', 0, 1)).rejects.toThrow(/no position that a clone would keep/);
    end();
    await node.finished();
    expect([sum(await node.call.totals(true)), warn.mock.calls.length]).toEqual([flags[READ], 1]);
  },
);

test('held messages leave after holdMs while their senders stay busy, and at stop', async () => {
  const { node, flags } = await start('sync');
  await until(async () => sum(await node.call.totals(true)) > 0);
  const before = flags[READ];
  await until(async () => sum(await node.call.totals(true)) > before);
  expect(await node.stop()).toMatchObject({ timedOut: false, dropped: 0 });
  const handled = node.stats().shards.filter(({ processor }) => processor === 'counter');
  expect(sum(handled.map(({ messages }) => messages))).toBeLessThan(flags[READ] / 10);
});

test('a stuck receiver holds back every source that merges for it, and they can still move', async () => {
  const data = { isBlocked: true, keys: 100, padding: 'x'.repeat(1000) };
  const { node, flags, end } = await start('sync', data, { highWaterBytes: 4096 });
  await until(async () => {
    const before = flags[READ];
    await sleep(200);
    return before > 0 && flags[READ] === before;
  });
  await node.move('reader', 0, 1);
  end();
  await node.finished();
  expect(sum(await node.call.totals(true))).toBe(flags[READ]);
});

test('a missing file fails the node, although it has onError', async () => {
  const { node } = await start('files', { files: [join(folder, 'absent')] }, { onError() {} });
  const error = { code: 'ERR_RAST_FILE', file: join(folder, 'absent') };
  await expect(node.finished()).rejects.toMatchObject(error);
  await expect(node.closed).rejects.toMatchObject(error);
});

const READ_INPUT = new URL('fixtures/read-input.js', import.meta.url);

test('standard input is read once, also without generated code', async () => {
  const nodeFlags = ['--disallow-code-generation-from-strings'];
  const result = await runScript(READ_INPUT, {
    args: ['-', '/dev/stdin'],
    input: 'a\nb',
    nodeFlags,
  });
  expect(result).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^a\nb\n\[ (1, 0|0, 1) \]\n$/),
  });
});

test('a process ends after stop, though its standard input is open and its pipe has no writer', async () => {
  const pipe = join(folder, 'pipe');
  execFileSync('mkfifo', [pipe]);
  const child = spawn(process.execPath, [fileURLToPath(READ_INPUT), '-', pipe], {
    timeout: 30_000,
  });
  const exited = new Promise((resolve) => child.on('exit', resolve));
  child.stdin.write('a\nstop\n');
  expect([await text(child.stdout), await exited]).toEqual(['a\nERR_RAST_STOPPED\nstopped\n', 0]);
});

test('while a task blocks one thread, the other takes every task', async () => {
  const { node, flags, end } = await start('none');
  const blocked = node.call.task('block');
  await until(() => flags[READ] === 1);
  const threads = new Set(
    await Promise.all(Array.from({ length: 200 }, () => node.call.task('quick'))),
  );
  end();
  expect([...threads, await blocked].sort()).toEqual([0, 1]);
});

test('each task runs once while its workers move and their pool fills', async () => {
  const { node } = await start('none', {}, { highWaterBytes: 2048 });
  let [sent, isDone] = [0, false];
  const moving = moveUntil(node, 'worker', 4, () => isDone);
  while (sent < 20_000 || node.stats().moves < 100) {
    for (let n = 0; n < 100; n++)
      if (!node.send.task(sent++ % 7 ? 'quick' : 'async')) await node.ready();
  }
  await node.idle();
  isDone = true;
  await moving;
  expect(sum(await node.call.done(true))).toBe(sent);
});

test('tasks that no shard took are reported as dropped', async () => {
  const { node, flags } = await start('none', {}, { threads: 1 });
  for (let n = 0; n < 5; n++) node.send.task('block');
  await until(() => flags[READ] === 1);
  const { dropped, droppedAt } = await node.stop({ timeoutMs: 0 });
  expect([dropped, droppedAt.at(-1)]).toEqual([5, { processor: 'worker', shard: -1, messages: 4 }]);
});

test('a move in the middle of a huge step waits for room, and loses nothing', async () => {
  let [heard, release] = [0, undefined];
  const blocked = new Promise((resolve) => (release = resolve));
  const options = {
    memoryBytes: 8 << 20,
    receive: { lines: () => (heard++ ? undefined : blocked) },
  };
  const { node, flags } = await start('huge', { line: 'x'.repeat(10_000) }, options);
  await until(() => heard > 0);
  const moved = node.move('reader', 0, 1);
  await sleep(300);
  expect(flags[READ]).toBeLessThan(400);
  release();
  await Promise.all([moved, node.finished()]);
  expect(heard).toBe(3000 * READERS);
});

test('a planner may move a shard again once its steps stop pinning it', async () => {
  let pinned;
  const planner = (input) => ((pinned = input.pinned), input.sharding);
  const { node, end } = await start('unpinning', {}, { rebalance: { everyMs: 5, planner } });
  await until(() =>
    node
      .move('reader', 0, 1)
      .then(() => node.move('reader', 0, 0))
      .then(
        () => false,
        () => true,
      ),
  );
  await until(() => pinned?.includes(0));
  end();
  await until(() => !pinned.includes(0));
  // Its cleaning up is cut short by the signal, which is no failure.
  await node.move('reader', 0, node.stats().shards[0].thread ^ 1);
  expect(await node.stop()).toMatchObject({ timedOut: false });
});
