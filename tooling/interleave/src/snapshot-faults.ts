/** Deliberate bugs in the snapshots of a checkpoint. */
import type { Fault } from './faults.js';

const MISCOUNTED = /lost or repeated in a checkpoint/;

const fault = (
  name: string,
  scenario: string,
  find: string,
  replace: string,
  expected: RegExp = MISCOUNTED,
): Fault => ({
  name,
  package: 'mptree',
  find,
  replace,
  scenario,
  expected,
});

export const SNAPSHOT_FAULTS: readonly Fault[] = [
  fault(
    'seal-leaves-the-inbox-out',
    'snapshot-two-workers',
    'while (this.pull())',
    'while (false)',
  ),
  fault(
    'later-batch-is-opened',
    'snapshot-two-workers',
    'isAfter(this.epochOf(this.ahead[0]), this.epoch)',
    'false',
  ),
  fault('pool-is-not-swept', 'snapshot-pool', '!swept.has(shard.pool)', 'false'),
  fault(
    'snapshot-leaves-merged-messages',
    'snapshot-merging',
    'group.combineBuffers?.enter(nextEpoch(inFlight.epoch));',
    '',
  ),
  fault(
    'output-does-not-wait',
    'snapshot-two-workers',
    '!isAfter(epoch, this.epochs.committed)',
    'true',
    /left before its commit/,
  ),
  fault(
    'snapshot-within-a-step',
    'snapshot-two-workers',
    'get isInStep() {',
    'get isInStep() { if (this.step) this.position = this.step.position; return false;',
    /position differs from its state/,
  ),
];
