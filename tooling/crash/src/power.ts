/** The real store on a simulated disk, which loses its power, or fails, at every operation in turn. */
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PartChange } from '@rast/checkpoint';
import { DirectoryStore } from '@rast/checkpoint/internal';
import { type Random, randomOf } from './random.js';
import { type Fate, SimulatedDisk } from './simulated-disk.js';

type Parts = ReadonlyMap<string, Uint8Array>;

const COMMITS = 14;
const FATES: Fate[] = ['dropped', 'kept', 'torn', 'torn', 'torn'];

const storeOn = (disk: SimulatedDisk): DirectoryStore =>
  new DirectoryStore(disk, '/jobs/one/state', false);

/** Commits of which some are large enough to take several frames and to bring on compaction, and each one's parts. */
function historyOf(random: Random): { commits: PartChange[][]; states: Parts[] } {
  const states: Parts[] = [new Map()];
  const commits = Array.from({ length: COMMITS }, (_, index) => {
    const change = (part: string, append: boolean, length: number): PartChange => ({
      part,
      append,
      bytes: Buffer.alloc(length, `${index} ${random(1000)};`),
    });
    const changes = [
      change('serial', false, 8),
      change(`list ${random(2)}`, random(5) > 0, random(2000)),
    ];
    if (index % 8 === 2) changes.push(change('large', false, 1_100_000));
    if (index % 8 === 3) changes.push(change('large', false, 0));
    const parts = new Map(states.at(-1));
    for (const { part, append, bytes } of changes) {
      parts.set(part, Buffer.concat([(append && parts.get(part)) || Buffer.alloc(0), bytes]));
      if (parts.get(part)!.length === 0) parts.delete(part);
    }
    states.push(parts);
    return changes;
  });
  return { commits, states };
}

const areEqual = (one: Parts, other: Parts): boolean =>
  one.size === other.size &&
  [...one].every(
    ([name, bytes]) => Buffer.compare(bytes, other.get(name) ?? Buffer.alloc(0)) === 0,
  );

/** Opens the store, and returns which of the allowed states it has. */
async function expectOneOf(disk: SimulatedDisk, allowed: Parts[], when: string): Promise<Parts> {
  const found = await storeOn(disk)
    .open()
    .catch((error) => assert.fail(`${when}, the store is refused: ${error.message}`));
  return (
    allowed.find((parts) => areEqual(parts, found)) ??
    assert.fail(`${when}, an acknowledged commit is lost or changed`)
  );
}

/** Makes the commits, with a restart halfway. `progress.done` counts those that have been acknowledged. */
async function play(
  disk: SimulatedDisk,
  commits: PartChange[][],
  progress: { done: number },
): Promise<void> {
  for (const some of [commits.slice(0, COMMITS / 2), commits.slice(COMMITS / 2)]) {
    const store = storeOn(disk);
    await store.open();
    try {
      for (const changes of some) {
        await store.commit(changes);
        // Lets a compaction finish, so that commits follow it.
        if (++progress.done % 8 === 5) await nextTurn();
      }
    } finally {
      await store.close();
    }
  }
}

/** Returns how many failures it has tried. */
export async function failPower(seed: number): Promise<number> {
  const random = randomOf(seed);
  const { commits, states } = historyOf(random);
  const [disk, progress] = [new SimulatedDisk(), { done: 0 }];
  const moments: { disk: SimulatedDisk; allowed: Parts[]; when: string }[] = [];
  disk.beforeChange = (operation) => {
    const when = `before operation ${moments.length} (${operation})`;
    moments.push({
      disk: disk.afterKill(),
      allowed: states.slice(progress.done, progress.done + 2),
      when,
    });
  };
  await play(disk, commits, progress);
  disk.beforeChange('the end');
  assert(
    moments.filter(({ when }) => when.includes('rename')).length >= 3,
    'the log was not compacted',
  );
  let failures = 0;
  for (const { disk, allowed, when } of moments) {
    for (const fate of FATES)
      await expectOneOf(disk.afterPowerFailure(fate, random), allowed, `With all ${fate} ${when}`);
    failures += FATES.length;
    for (const restarted of [disk.afterKill(), disk.afterPowerFailure('torn', random)])
      failures += await failInRecovery(restarted, allowed, random, when);
  }
  return failures;
}

/** What a recovery has found must stay, since a node lets its output out. */
async function failInRecovery(
  disk: SimulatedDisk,
  allowed: Parts[],
  random: Random,
  when: string,
): Promise<number> {
  const during: SimulatedDisk[] = [];
  disk.beforeChange = () => during.push(disk.afterPowerFailure('torn', random));
  const found = await expectOneOf(disk, allowed, `After a crash ${when}`);
  for (const one of during) await expectOneOf(one, allowed, `In the recovery from a crash ${when}`);
  await expectOneOf(
    disk.afterPowerFailure('dropped', random),
    [found],
    `After the recovery from a crash ${when}`,
  );
  return during.length + 1;
}

/** The disk fails at one operation, or from it on. Returns how many failures it has tried. */
export async function failDisk(seed: number): Promise<number> {
  const random = randomOf(seed);
  const { commits, states } = historyOf(random);
  for (let failures = 0; ; failures++) {
    const [first, isLasting] = [failures >> 1, failures % 2 === 1];
    const [disk, progress] = [new SimulatedDisk(), { done: 0 }];
    let operations = 0;
    disk.beforeChange = () => {
      if (operations++ === first || (isLasting && operations > first))
        throw new Error('ENOSPC: no space left on device');
    };
    await play(disk, commits, progress).catch((error) =>
      assert.match(`${error.code} ${error.message}`, /CHECKPOINT_STORE.*no space left/),
    );
    if (operations <= first) return failures;
    const allowed = states.slice(progress.done, progress.done + 2);
    for (const later of [disk.afterKill(), disk.afterPowerFailure('dropped', random)])
      await expectOneOf(later, allowed, `With the disk full at operation ${first}`);
  }
}
