/** Deliberate bugs in the cut of a checkpoint. */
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

export const CUT_FAULTS: readonly Fault[] = [
  fault('seal-leaves-the-inbox-out', 'cut-two-workers', 'while (this.pull())', 'while (false)'),
  fault(
    'later-batch-is-opened',
    'cut-two-workers',
    'isAfter(this.epochOf(this.ahead[0]), this.epoch)',
    'false',
  ),
  fault('pool-is-not-swept', 'cut-pool', '!swept.has(stage.pool)', 'false'),
  fault(
    'cut-leaves-merged-messages',
    'cut-merging',
    'shard.group.holding?.enter(nextEpoch(inFlight.epoch));',
    '',
  ),
  fault(
    'output-does-not-wait',
    'cut-two-workers',
    '!isAfter(epoch, this.epochs.committed)',
    'true',
    /left before its commit/,
  ),
  fault(
    'cut-within-a-step',
    'cut-two-workers',
    'get isInStep() {',
    'get isInStep() { if (this.step) this.position = this.step.position; return false;',
    /position differs from its state/,
  ),
];
