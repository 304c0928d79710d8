import assert from 'node:assert/strict';
import { ArcSwap, type ArcSwapHandle, type Lease, t } from '@rast/arcswap';
import type { Model } from '../linearizability.js';
import { type Actor, type Probe, type Scenario, scenario } from '../scenario.js';
import { createHeap, expectEmptied } from './support.js';

const DEBT_SLOTS = 8;

const read = (value: number): [number, number] => [value, value];

const CELL: Model<number> = {
  initial: 1,
  operations: {
    get: read,
    lease: read,
    load: read,
    peek: read,
    store: (_, value: number) => [value],
    swap: (old, value: number) => [value, old],
    rcu: (old) => [old * 10, old * 10],
  },
};

type Cell = ArcSwap<number>;
type Step = (cell: Cell, probe: Probe) => unknown;

/** Reads the value again after others have had their chance to free it. */
function hold(name: string, argument: unknown, take: (cell: Cell) => Lease<number>): Step {
  return (cell, probe) => {
    let held!: Lease<number>;
    const value = probe.record(name, argument, () => (held = take(cell)).value);
    probe.step();
    assert.equal(held.value, value, 'use after free: a held value changed');
    held.release();
  };
}

const lease = hold('lease', undefined, (cell) => cell.lease());
const load = hold('load', undefined, (cell) => cell.load());
const swap = (value: number): Step => hold('swap', value, (cell) => cell.swap(value));
const get: Step = (cell, probe) => probe.record('get', undefined, () => cell.get());
const peek: Step = (cell, probe) =>
  probe.record('peek', undefined, () => cell.peek((view) => (probe.step(), view.value)));
const store =
  (value: number): Step =>
  (cell, probe) =>
    probe.record('store', value, () => cell.store(value));
const rcu: Step = (cell, probe) =>
  probe.record('rcu', undefined, () => cell.rcu((value) => value * 10));

const withSlotsFull =
  (step: Step): Step =>
  (cell, probe) => {
    const leases = probe.quietly(() => Array.from({ length: DEBT_SLOTS }, () => cell.lease()));
    const [{ value }] = leases as [Lease<number>];
    step(cell, probe);
    assert.equal(leases[0]!.value, value, 'use after free: a held value changed');
    leases.pop()!.release();
    probe.quietly(() => leases.forEach((one) => one.release()));
  };

function cellScenario(
  name: string,
  readers: Step[][],
  writers: Step[][],
  isLong = false,
): Scenario {
  const actors = [...readers, ...writers].map(
    (steps): Actor<ArcSwapHandle<number>> =>
      (handle, probe) => {
        // In a long scenario, readers also come and go under the writers' eyes.
        const around = isLong
          ? <Result>(action: () => Result) => action()
          : probe.quietly.bind(probe);
        const cell = around(() => ArcSwap.attach(handle));
        for (const step of steps) step(cell, probe);
        around(() => cell.detach());
      },
  );
  return scenario({
    name: `arcswap-${name}`,
    actors,
    isLong,
    model: CELL,
    lockFree: [...readers.keys()],
    // Two debts that each fail, are paid and free their value, and then a load.
    maxSteps: { get: 22, lease: 18, load: 4, peek: 4 },
    setUp() {
      const heap = createHeap();
      const cell = ArcSwap.create(1, { heap, codec: t.f64, writeTimeoutMs: Infinity });
      function verify(_: unknown, probe: Probe): void {
        get(cell, probe);
        cell.destroy();
        expectEmptied(heap);
      }
      return { shared: cell.handle, verify };
    },
  });
}

export const ARCSWAP: Scenario[] = [
  cellScenario('lease', [[lease, get, lease]], [[store(2), store(3)]]),
  cellScenario('lock', [[load, peek]], [[store(2), swap(3)]]),
  cellScenario('slots-full', [[withSlotsFull(lease)]], [[store(2), store(3)]]),
  cellScenario('two-writers', [[lease]], [[store(2)], [rcu]]),
  cellScenario(
    'mixed',
    [[get, withSlotsFull(get), peek, lease, load, get]],
    [
      [rcu, store(2), rcu],
      [swap(3), rcu, lease],
    ],
    true,
  ),
];
