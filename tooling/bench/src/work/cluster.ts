// A cluster on loopback: its messages, its source, its delays, and how soon it gets over a member's end.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { natsCluster } from '@rast/nats';
import { until } from '@rast/testing';
import { assertSumBelow, type Figures, quantile, rateOf } from '../measure.js';
import { fill, type Rig, STORED, withServers } from './bare-nats.js';
import { PARTITIONS, reader, relay } from './cluster-trees.js';

type Node = Awaited<ReturnType<typeof relay.start>>;

/** Gives `measure` one member, and an id for each partition. */
const onCluster = (
  servers: number,
  measure: (node: Node, ids: number[], rig: Rig) => Promise<Figures>,
): Promise<Figures> =>
  withServers(servers, (rig) =>
    relay.run(
      { threads: 2, cluster: natsCluster({ servers: rig.servers.urls, name: 'bench' }) },
      async (node) => {
        const places = await Promise.all(
          Array.from({ length: 100 }, (_, id) => node.call.place(id)),
        );
        return measure(
          node,
          Array.from({ length: PARTITIONS }, (_, partition) => places.indexOf(partition)),
          rig,
        );
      },
    ),
  );

/** Adds what the servers have taken in for each operation: bytes, and appends for each thousand. */
async function rateWithCosts(
  { manager, servers }: Rig,
  run: (count: number) => Promise<void>,
): Promise<Figures> {
  const appends = async (): Promise<number> =>
    (await manager.streams.list().next()).reduce((sum, { state }) => sum + state.last_seq, 0);
  const before = [await servers.receivedBytes(), await appends()];
  let total = 0;
  const rate = await rateOf((count) => ((total += count), run(count)));
  const [bytes, appended] = [
    (await servers.receivedBytes()) - before[0]!,
    (await appends()) - before[1]!,
  ];
  return { ...rate, 'bytes each': bytes / total, 'appends for 1,000': (1000 * appended) / total };
}

export const messages = (): Promise<Figures> =>
  onCluster(1, (node, ids, rig) =>
    rateWithCosts(rig, async (count) => {
      node.send.go({ count, ids: ids.slice(1) });
      await node.idle();
      assertSumBelow(
        (await node.call.sums(true)).reduce((one, other) => one + other),
        count,
      );
    }),
  );

export const calls = (servers: number): Promise<Figures> =>
  onCluster(servers, (node, ids, rig) =>
    rateWithCosts(rig, async (count) => {
      let next = 0;
      const call = async (): Promise<void> => {
        for (let number; (number = next++) < count;)
          assert.equal(await node.call.place(ids[number % PARTITIONS]!), number % PARTITIONS);
      };
      await Promise.all(Array.from({ length: 256 }, call));
    }),
  );

export const latency = (servers: number): Promise<Figures> =>
  onCluster(servers, async (node, ids) => {
    const times = { place: [] as number[], detour: [] as number[] };
    for (let round = 0; round < 600; round++) {
      for (const edge of ['place', 'detour'] as const) {
        const since = performance.now();
        assert.equal(await node.call[edge](ids[1]!), 1);
        if (round >= 100) times[edge].push(performance.now() - since);
      }
    }
    const value = quantile(times.place, 0.5);
    return {
      value,
      p99: quantile(times.place, 0.99),
      'a further hop': quantile(times.detour, 0.5) - value,
    };
  });

/** From its first message to its last. */
export const source = (): Promise<Figures> =>
  withServers(1, async (rig) => {
    await fill(rig);
    const { sum, ms } = await reader.run(
      { data: { servers: rig.servers.urls, last: STORED } },
      (node) => node.finished().then(() => node.call.total(true)),
    );
    assertSumBelow(sum, STORED);
    return { value: STORED / (ms / 1000) };
  });

/** From the signal to another member until this one has all the partitions, and each has answered a call. */
export const resumption = (signal: 'SIGKILL' | 'SIGTERM'): Promise<Figures> =>
  onCluster(1, async (node, _, { servers }) => {
    const program = fileURLToPath(new URL('../programs/cluster-member.js', import.meta.url));
    const child = spawn(process.execPath, [program, servers.urls[0]!], { stdio: 'inherit' });
    const exited = once(child, 'exit');
    const holds = (count: number): Promise<void> =>
      until(() => node.stats().cluster!.partitions.length === count);
    await holds(PARTITIONS / 2)
      .then(() => node.call.sums(true))
      .then(() => sleep(1000 * Math.random()))
      .finally(() => child.kill(signal));
    const since = performance.now();
    await holds(PARTITIONS);
    await node.call.sums(true);
    const value = performance.now() - since;
    await exited;
    return { value };
  });
