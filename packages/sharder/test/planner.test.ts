import { expect, test } from '@jest/globals';
import { planSharding } from '@rast/sharder';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { usableCores } from '../build/host/cpu-count.js';

const range = (length) => [...new Array(length).keys()];
const peak = (sharding, loads) =>
  Math.max(...sharding.map((s) => s.reduce((sum, i) => sum + loads[i], 0)));

test.each([
  [8, 2, [4, 4]],
  [8, 3, [2, 3, 3]],
  [8, 4, [2, 2, 2, 2]],
  [10_000, 2, [5000, 5000]],
])('%d equal shards on one of %d threads are spread', (shards, threads, sizes) => {
  const sharding = range(threads).map((thread) => (thread === 0 ? range(shards) : []));
  const plan = planSharding({ sharding, loads: range(shards).map(() => 1 / shards) });
  expect(plan.map(({ length }) => length).sort()).toEqual(sizes);
});

test.each([
  ['a small gain', { sharding: [[0, 1], [2]], loads: [0.55, 0.05, 0.5] }],
  ['a light load', { sharding: [[0, 1], []], loads: [0.03, 0.03] }],
  ['one indivisible shard', { sharding: [[0, 1], []], loads: [1, 0] }],
  ['costly moves', { sharding: [[0, 1], []], loads: [0.5, 0.5], moveCosts: [0.45, 0.45] }],
  ['pinned shards', { sharding: [[0, 1], []], loads: [0.5, 0.5], pinned: [0, 1] }],
  [
    'heavy talkers',
    { sharding: [[0, 1], []], loads: [0.4, 0.4], traffic: [{ from: 0, to: 1, load: 0.4 }] },
  ],
])('nothing moves for %s', (_, input) => expect(planSharding(input)).toEqual(input.sharding));

test('a light shard does not move to the busier thread to even out noise', () => {
  const loads = [0.239, 0.022, 0.236, 0.001, 0.238, 0.001, 0.236, 0.001];
  const sharding = [0, 1].map((thread) => range(8).filter((shard) => shard % 2 === thread));
  expect(planSharding({ sharding, loads })[0].map((shard) => shard % 2)).toEqual([0, 0]);
});

test('nearly idle shards are not swept along with hot ones', () => {
  const loads = [0.001, 0.5, 0.001, 0.5];
  expect(
    planSharding({
      sharding: [
        [1, 3],
        [0, 2],
      ],
      loads,
    }),
  ).toEqual([[3], [0, 1, 2]]);
});

test('talkers are moved as a group', () => {
  const traffic = [
    { from: 0, to: 3, load: 0.1 },
    { from: 1, to: 2, load: 0.1 },
  ];
  const plan = planSharding({ sharding: [range(4), []], loads: [0.25, 0.25, 0.25, 0.25], traffic });
  expect(plan.sort()).toEqual([
    [0, 3],
    [1, 2],
  ]);
});

test('two shards are exchanged when no single move helps', () => {
  const loads = [0.5, 0.5, 0.3, 0.3];
  expect(
    peak(
      planSharding({
        sharding: [
          [0, 1],
          [2, 3],
        ],
        loads,
      }),
      loads,
    ),
  ).toBe(0.8);
});

test('a plan is whole, pure, no worse than before, and final', () => {
  const shard = fc.record({ thread: fc.nat(3), load: fc.nat(100), isPinned: fc.nat(5) });
  fc.assert(
    fc.property(fc.array(shard, { maxLength: 30, size: 'max' }), (shards) => {
      const where = (holds) => range(shards.length).filter((index) => holds(shards[index]));
      const input = {
        sharding: range(4).map((thread) => where((s) => s.thread === thread)),
        loads: shards.map(({ load }) => load / 256),
        pinned: where((s) => s.isPinned === 0),
      };
      const before = JSON.stringify(input);
      const plan = planSharding(input);
      expect(JSON.stringify(input)).toBe(before);
      expect(plan.flat().sort((a, b) => a - b)).toEqual(range(shards.length));
      for (const index of input.pinned) expect(plan[shards[index].thread]).toContain(index);
      expect(peak(plan, input.loads)).toBeLessThanOrEqual(peak(input.sharding, input.loads));
      expect(planSharding({ ...input, sharding: plan })).toEqual(plan);
    }),
    SEEDED,
  );
});

/** Each thread's load, with the traffic that crosses to or from it. */
function loadsWithTraffic(sharding, { loads, traffic }) {
  const threadOf = new Map(sharding.flatMap((shards, thread) => shards.map((s) => [s, thread])));
  const sums = sharding.map((shards) => shards.reduce((sum, shard) => sum + loads[shard], 0));
  for (const { from, to, load } of traffic) {
    if (threadOf.get(from) === threadOf.get(to)) continue;
    for (const shard of [from, to]) sums[threadOf.get(shard)] += load;
  }
  return sums;
}

test('with traffic too, a plan is no worse than before, and final', () => {
  const share = fc.nat(100).map((n) => n / 256);
  const talk = fc.record({ from: fc.nat(11), to: fc.nat(11), load: share.map((n) => n / 4) });
  const shards = fc.array(fc.tuple(fc.nat(3), share), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(shards, fc.array(talk, { maxLength: 30, size: 'max' }), (placed, traffic) => {
      const sharding = range(4).map((thread) => range(12).filter((s) => placed[s][0] === thread));
      const input = { sharding, loads: placed.map(([, load]) => load), traffic };
      const plan = planSharding(input);
      const [before, after] = [sharding, plan].map((s) => Math.max(...loadsWithTraffic(s, input)));
      expect(after).toBeLessThanOrEqual(before);
      expect(planSharding({ ...input, sharding: plan })).toEqual(plan);
    }),
    SEEDED,
  );
});

test.each([
  ['a few others', (from, shards) => [7, 31, 101].map((step) => (from * step + 1) % shards)],
  ['one hub', () => [0]],
])('where shards talk to %s, the work of a plan grows with their number', (_, peersOf) => {
  const readsFor = (shards) => {
    let reads = 0;
    const counted = (list) => new Proxy(list, { get: (_, key) => (reads++, list[key]) });
    const threads = shards / 32;
    const input = {
      sharding: range(threads).map((thread) => range(shards).filter((s) => s >> 7 === thread)),
      loads: range(shards).map((shard) => (1 + (shard % 5)) / 200),
      traffic: range(shards).flatMap((from) =>
        peersOf(from, shards).map((to) => ({ from, to, load: 1e-4 })),
      ),
    };
    const moveCosts = counted(range(shards).fill(0));
    const plan = planSharding({ ...input, loads: counted(input.loads), moveCosts });
    expect(peak(plan, input.loads)).toBeLessThan(0.4 * peak(input.sharding, input.loads));
    return reads;
  };
  expect(readsFor(4096) / readsFor(512)).toBeLessThan(16);
});

test('a misspelt field of the input is refused', () => {
  const input = { sharding: [[0], []], loads: [1], pined: [0] };
  expect(() => planSharding(input)).toThrow("planSharding has no option 'pined'");
});

test.each([
  [{}, 64],
  [{ '/proc/self/cgroup': '0::/\n', '/sys/fs/cgroup/cpu.max': 'max 100000\n' }, 64],
  [{ '/proc/self/cgroup': '0::/\n', '/sys/fs/cgroup/cpu.max': '150000 100000\n' }, 2],
  [{ '/proc/self/cgroup': '0::/pod/app\n', '/sys/fs/cgroup/pod/cpu.max': '10000 100000\n' }, 1],
  ...[
    ['300000\n', 3],
    ['-1\n', 64],
  ].map(([quota, cores]) => [
    {
      '/proc/self/cgroup': '5:memory:/x\n4:cpu,cpuacct:/docker/abc\n',
      '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': quota,
      '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    },
    cores,
  ]),
])("the default thread count respects a container's quota (%#)", (files, cores) => {
  expect(usableCores((path) => files[path], 64)).toBe(cores);
});
