/** One process of a job: it resumes, keeps the node busy with moves and calls, and notes what it is told. */
import { setTimeout as sleep } from 'node:timers/promises';
import { app, type Node } from './app.js';
import { note, type Plan } from './plan.js';
import { randomOf } from './random.js';
import { trappedStore } from './trapped-store.js';

const FIRST_CUT_MS = 80;

const plan = JSON.parse(process.argv[2]!) as Plan;
const random = randomOf(plan.seed);
const threads = 1 + random(3);

const readBy = async (node: Node): Promise<number> =>
  (await node.call.read(true)).reduce((a, b) => a + b);

async function moveSome(node: Node): Promise<void> {
  const { shards } = node.stats();
  const { processor, shard } = shards[random(shards.length)]!;
  await node.move(processor as 'reader', shard, random(threads));
}

async function bump(node: Node): Promise<void> {
  note(plan, { type: 'bumped', bumps: await node.call.bump(true) });
  await sleep(random(20));
}

async function makeSafe(node: Node): Promise<void> {
  const read = await readBy(node);
  await node.checkpoint();
  note(plan, { type: 'safe', run: plan.run, read });
  await sleep(random(40));
}

async function use(node: Node) {
  const run = node.shared.run.get();
  node.shared.run.store(plan.run);
  const [read, bumps] = await Promise.all([readBy(node), node.call.bumped(true)]);
  note(plan, { type: 'started', run, read, bumps });
  process.stdout.write('started');
  let isBusy = true;
  const repeat = async (action: (node: Node) => Promise<void>): Promise<void> => {
    while (isBusy) await action(node);
  };
  // The only checkpoint of this process should have output in it.
  if (plan.trap === 'no commits') await sleep(FIRST_CUT_MS);
  const chores = Promise.all([moveSome, bump, makeSafe].map(repeat));
  await Promise.race([chores, plan.isLast ? node.finished() : node.closed]);
  isBusy = false;
  await chores;
  await node.idle();
  const counts = (await node.call.counted(true)).flat();
  return {
    read: await readBy(node),
    counts,
    bumps: await node.call.bumped(true),
    moves: node.stats().moves,
  };
}

const result = await app.run(
  {
    threads,
    data: plan,
    highWaterBytes: [256, 2048, 16_384][random(3)]!,
    rebalance: { everyMs: 10 },
    resourceLimits: { maxOldGenerationSizeMb: 48 },
    checkpoints: {
      store: trappedStore(plan),
      everyMs: plan.trap === 'no commits' ? Infinity : 1 + random(30),
    },
    restarts: plan.fatalItem === undefined ? 0 : 2,
    receive: { sample: (n) => note(plan, { type: 'sample', n }) },
  },
  use,
);
note(plan, { type: 'result', ...result });
