import { appendFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { natsCluster } from '@rast/nats';
import { until } from '@rast/testing';
import { app } from './fixtures/awkward.js';
import { app as tail } from './fixtures/tail.js';
import { KEYS, assignedAs } from './shop-run.ts';
import { freshName, started, useServers } from './support.ts';

const rig = useServers();

function joiner(data, program = app) {
  const name = freshName();
  return () =>
    started(program, { data, cluster: natsCluster({ servers: rig.urls, name, partitions: 2 }) });
}

test('a shard whose ping always awaits, and always has more to do, is handed over', async () => {
  const join = joiner({ polls: true });
  const nodes = [await join(), await join()];
  await assignedAs(nodes, [1, 1]);
  await nodes[0].stop();
  expect(await nodes[1].call.polls(true)).toEqual([true, true]);
});

test('a handler that waits for a later message gets it, while its partition is leaving', async () => {
  const seen = new Int32Array(new SharedArrayBuffer(4));
  const join = joiner({ seen });
  const first = await join();
  const meetings = Promise.all(KEYS.map((key) => first.call.meet(key)));
  await until(() => seen[0] === KEYS.length);
  const second = await join();
  await until(() => first.stats().cluster.partitions.length === 1);
  await sleep(100);
  for (const key of KEYS) second.send.open(100 + key);
  expect(await meetings).toEqual(KEYS.map(() => true));
  await assignedAs([first, second], [1, 1]);
});

test("a member that joins while the last is stopping takes over, after its sources' steps", async () => {
  const join = joiner({ step: 150 });
  const first = await join();
  await sleep(50);
  const [, second] = await Promise.all([first.stop(), join()]);
  await second.finished();
  expect(await second.call.counts(true)).toEqual([150, 150]);
});

test('fileSink goes on from member to member, and a new cluster does not empty its file', async () => {
  const file = joinPath(rig.servers.folder, 'lines');
  writeFileSync(file, 'old\n');
  await expect(joiner({ file })()).rejects.toThrow('is not empty');
  writeFileSync(file, '');
  const join = joiner({ file });
  const [first, second] = [await join(), await join()];
  for (const [index, node] of [first, second].entries()) {
    node.send.line(`${index}`);
    await node.stop();
  }
  expect(readFileSync(file, 'utf8')).toBe('0\n1\n');
});

test('a followed log loses no line to rotation, as members come and go', async () => {
  const file = joinPath(rig.servers.folder, 'app.log');
  const join = joiner(file, tail);
  let [count, member] = [0, await join()];
  const write = () =>
    appendFileSync(file, Array.from({ length: 9000 }, () => `line ${count++}\n`).join(''));
  const linesIn = async () => (await member.call.lines(true)).reduce((a, b) => a + b);
  for (const round of [1, 2, 3]) {
    write();
    const next = await join();
    renameSync(file, `${file}.${round}`);
    write();
    await member.stop();
    member = next;
    await until(async () => (await linesIn()) >= count);
  }
  await sleep(500);
  expect(await linesIn()).toBe(count);
});
