/** Estimates how much of its files one shard has read, in bytes on disk. */
import type { SourceStep } from '@rast/mptree';
import type { Assignment } from '../positions/assignment.js';
import type { Task } from '../positions/tracker.js';

export class Workload {
  /** For each task, the bytes that this shard reads. */
  private readonly parts: readonly number[];
  private readonly total: number;
  private passed = 0;
  private passedBytes = 0;
  private size = 0;

  constructor(tasks: readonly Task[], assignment: Assignment) {
    this.parts = tasks.map(({ file, tracked }) =>
      tracked ? assignment.bytesOf(tracked.seed, tracked.layout, file.size) : 0,
    );
    this.total = this.parts.reduce((sum, part) => sum + part, 0);
  }

  /** `task` must not be earlier than in the last call. */
  enter(task: number, size: number): void {
    while (this.passed < task) this.passedBytes += this.parts[this.passed++]!;
    this.size = size;
  }

  progressAt(diskOffset: number): SourceStep['progress'] {
    const share = this.size === 0 ? 0 : Math.min(diskOffset / this.size, 1);
    return { done: this.passedBytes + (this.parts[this.passed] ?? 0) * share, total: this.total };
  }
}
