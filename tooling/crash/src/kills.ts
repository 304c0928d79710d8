/** The ways in which a job is disturbed before it is allowed to finish. */
import assert from 'node:assert/strict';
import type { Job } from './job.js';

async function repeat(times: number, action: (index: number) => Promise<void>): Promise<void> {
  for (let index = 0; index < times; index++) await action(index);
}

const restartsIn = (stderr: string): number => stderr.split('[RAST_RESTART]').length - 1;

export const KILLS: Record<string, (job: Job) => Promise<unknown>> = {
  async 'kill-at-random'(job) {
    await repeat(10, () => job.killAtRandom());
    await job.finish();
  },

  async 'kill-in-first-checkpoint'(job) {
    await job.killAt('in a commit');
    await job.killAt('in a commit', 1 + job.random(6));
    await job.finish();
  },

  async 'kill-in-recovery'(job) {
    await job.killAt('in recovery', job.random(6));
    await job.killAt('after a write', 1);
    await repeat(2, () => job.killAt('in recovery', job.random(4)));
    await job.killAt('in restore');
    await job.finish();
  },

  async 'kill-in-compaction'(job) {
    await repeat(2, () => job.killAt('in compaction', job.random(6)));
    await job.finish();
  },

  async 'kill-at-the-gate'(job) {
    await repeat(4, (index) =>
      job.killAt(index % 2 === 0 ? 'after a commit' : 'after a write', index >> 1),
    );
    await job.finish();
  },

  async 'five-kills-no-checkpoint'(job) {
    await job.killAt('after a commit', 1);
    await repeat(5, () => job.killAtRandom({ trap: 'no commits' }));
    await job.finish();
  },

  async 'worker-exits'(job) {
    assert.equal(
      restartsIn(await job.finish({ trap: 'exit', fatalItem: 500 + job.random(1000) })),
      1,
    );
  },

  async 'worker-fills-its-heap'(job) {
    const stderr = await job.finish({ trap: 'heap', fatalItem: 500 + job.random(1000) });
    assert.match(stderr, /memory limit/);
  },

  async 'message-always-kills'(job) {
    const stderr = await job.fail({ trap: 'poison', fatalItem: 500 + job.random(1000) });
    assert.match(stderr, /ERR_RAST_WORKER_EXIT/);
    assert.equal(restartsIn(stderr), 2);
    // Once the program is mended, the message is still there.
    await job.finish();
  },
};
