// npm run soak -- [--seconds 600] [--threads 4]
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { addTo, app, fateOf, KEYS, SHARDS, type Tally } from './app.js';

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '600' },
    threads: { type: 'string', default: '4' },
  },
});
const [seconds, threads] = [Number(values.seconds), Number(values.threads)];
assert(seconds > 0, `--seconds must be a positive number, got '${values.seconds}'`);

const tally = (): Tally => ({ count: 0, checksum: 0 });
const books = () => ({
  'thrown by relay': tally(),
  'rejected by account': tally(),
  echoed: tally(),
  kept: tally(),
});
const [expected, seen] = [books(), books()];

const node = await app.start({
  threads,
  receive: { echoes: (id) => addTo(seen.echoed, id) },
  onError(error, { processor }) {
    const { id } = error as { id?: number };
    if (id === undefined) throw error;
    addTo(processor === 'relay' ? seen['thrown by relay'] : seen['rejected by account'], id);
  },
});

let seed = 1;
const random = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
const loads = [0, 0, 0, 5, 40, 300, 20_000, 300_000].map((length) =>
  new Uint8Array(length).fill(length % 251),
);
const serials = new Array<number>(KEYS).fill(0);
let [sent, epoch, isOver] = [0, 0, false];

async function sendFor(ms: number): Promise<void> {
  for (const end = performance.now() + ms; performance.now() < end;) {
    node.shared.epoch.store(++epoch);
    // Most bursts favour a few keys, so that the planner has something to do too.
    const spread = random(4) === 0 ? KEYS : 3;
    for (let burst = random(5000); burst >= 0; burst--) {
      const [id, key] = [++sent, random(spread)];
      const load = loads[random(random(2000) === 0 ? 8 : 6)]!;
      addTo(expected[fateOf(id)], id);
      if (!node.send.items({ id, key, from: -1, serial: serials[key]!++, epoch, load }))
        await node.ready();
    }
  }
}

async function keepMoving(): Promise<void> {
  while (!isOver) {
    const processor = random(2) === 0 ? 'relay' : 'account';
    await node.move(processor, random(SHARDS[processor]), random(threads));
    await sleep(random(200) === 0 ? 1000 : random(5));
  }
}

async function audit(): Promise<void> {
  await node.idle();
  const parts = await node.call.tallies(true);
  seen.kept = parts.reduce((a, b) => ({
    count: a.count + b.count,
    checksum: (a.checksum + b.checksum) | 0,
  }));
  assert.deepEqual(seen, expected);
  const { elapsedMs, moves, memory } = node.stats();
  const errors = seen['thrown by relay'].count + seen['rejected by account'].count;
  const mib = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
  console.log(
    `${Math.round(elapsedMs / 1000)} s: ${sent} messages accounted for, ${errors} errors, ${moves} moves; ` +
      `shared ${mib(memory.reservedBytes)}, resident ${mib(process.memoryUsage.rss())}`,
  );
}

const moving = keepMoving();
for (let leftMs = seconds * 1000; leftMs > 0; leftMs -= 20_000) {
  await sendFor(Math.min(leftMs, 20_000));
  await audit();
}
isOver = true;
await moving;
assert.equal((await node.stop()).dropped, 0);
