// Real members and real servers, under load, while things go wrong.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, jest, test } from '@jest/globals';
import { until } from '@rast/testing';
import { LEASE_MS, LedgerRun } from './ledger-run.ts';
import { useServers } from './support.ts';

jest.setTimeout(120_000);

const FAULTS = {
  async 'a member is killed'(run) {
    await run.kill(run.members[0]);
    await run.settle();
    await run.kill(run.members[0]);
  },

  async 'a member is paused past its lease, and goes on'(run) {
    const [paused, ...others] = run.members;
    paused.child.kill('SIGSTOP');
    await run.settle(others);
    paused.child.kill('SIGCONT');
  },

  async 'a member is cut off from the server'(run) {
    const [lone, ...others] = run.members;
    for (const link of lone.links) link.mode = 'cut';
    await run.settle(others);
    for (const link of lone.links) link.mend();
  },

  async 'appends are stored, and their acknowledgements dropped'(run) {
    const subjects = [
      /PUB rast\.\w+\.log-/,
      /PUB rast\.\w+\.inbox-/,
      /PUB rast\.\w+\.answers-/,
      /PUB \w+\.out /,
    ];
    const links = run.members.flatMap((member) => member.links);
    for (const subject of subjects) {
      for (const link of links) link.deafAt = subject;
      await until(() => links.some(({ mode }) => mode === 'deaf'));
      await sleep(50);
      for (const link of links) link.mend();
    }
  },

  async 'members join and leave, and shards change threads'(run) {
    const shuffle = () => Promise.all(run.members.map(({ ask }) => ask('shuffle')));
    await Promise.all([shuffle(), run.join()]);
    await run.settle();
    const [first, second] = run.members;
    await run.stop(first);
    await Promise.all([run.stop(second), shuffle(), run.join()]);
  },

  async 'a handler is busy for longer than a lease'(run) {
    expect(await run.members[0].ask('stall', 2 * LEASE_MS)).toBe(true);
  },

  async 'every server restarts'(run, { servers }) {
    await servers.killAll('SIGINT');
    await sleep(LEASE_MS);
    await servers.startAll();
  },

  async "a stream's leader is killed, and a member joins if any server is left"(
    run,
    { servers, manager },
  ) {
    const { cluster } = await manager.streams.info(`RAST_${run.name}_log-0`);
    await servers.kill(servers.ports.length > 1 ? Number(cluster.leader.slice(1)) : 0);
    if (servers.ports.length > 1) await run.settle().then(() => run.join());
    await servers.startAll();
  },
};

export function testFaults(size) {
  describe.each(Object.keys(FAULTS))(
    'all counts once, in order, and calls are linearizable, when',
    (name) => {
      const rig = useServers(size);
      test(name, async () => {
        const run = await LedgerRun.start(rig);
        const streams = await rig.streamsOf(run.name);
        expect(new Set(streams.map(({ config }) => config.num_replicas))).toEqual(new Set([size]));
        await FAULTS[name](run, rig);
        await run.check();
      });
    },
  );
}
