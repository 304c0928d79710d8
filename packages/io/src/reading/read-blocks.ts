/** Reads a shard's blocks of one open file, and keeps its position up to date. */
import type { Parsed } from '../format/format.js';
import type { Assignment } from '../positions/assignment.js';
import type { Position } from '../positions/position.js';
import type { TrackedFile } from '../positions/tracked-file.js';
import { type Reach, type Records, WHOLE_LINE } from '../records/records.js';
import type { Burst, Step, Work } from './steps.js';

export interface BlockOptions<Item> {
  readonly position: Position;
  readonly assignment: Assignment;
  readonly signal: AbortSignal;
  step(
    items: readonly Item[],
    diskOffset: number,
    pinned: boolean,
    originOf?: Step<Item>['originOf'],
  ): Step<Item>;
}

export async function* readBlocks<Item>(
  records: Records<Item>,
  tracked: TrackedFile,
  options: BlockOptions<Item>,
): Work<Item> {
  const { position, assignment, signal } = options;
  const { seed, layout, splits } = tracked;
  const { content } = records;
  for (let block = -1; (block = assignment.nextBlock(seed, layout, block + 1)) < Infinity;) {
    const split = splits.get(block % layout.splits);
    if (split && split.block > block) continue;
    const isBegun = split?.block === block;
    const from = isBegun
      ? await records.resume(split)
      : { to: await records.startOf(block), sum: split?.sum ?? 0, ending: WHOLE_LINE };
    const reader = new BlockReader(records, tracked, block, from, options);
    if (isBegun && from !== split) reader.advance(from);
    while (reader.reach.to < reader.stop && (await content.has(reader.reach.to))) {
      yield reader;
      if (reader.failure) throw reader.failure.error;
      signal.throwIfAborted();
      if (!reader.isAtLongRecord) continue;
      reader.isAtLongRecord = false;
      const taken = await records.takeOne(reader.reach);
      if (taken === undefined) return;
      yield reader.stepOf(...taken);
    }
    const { to } = reader.reach;
    block = reader.block;
    if ((to === from.to || to < reader.stop) && !(await content.has(to))) break;
  }
  position.finish(tracked);
}

class BlockReader<Item> implements Burst<Item> {
  block: number;
  stop: number;
  reach: Reach;
  /** The next record does not end in what one read gives. */
  isAtLongRecord = false;
  /** `readBlocks` throws this error, so that the generators close the file. */
  failure: { error: unknown } | undefined = undefined;

  constructor(
    private readonly records: Records<Item>,
    private readonly tracked: TrackedFile,
    block: number,
    reach: Reach,
    private readonly options: BlockOptions<Item>,
  ) {
    this.stop = records.boundaryOf(block + 1);
    this.reach = reach;
    this.block = block;
  }

  get opening(): Step<Item> {
    const { content } = this.records;
    return this.options.step([], content.diskOffsetOf(this.reach.to), !content.isSeekable);
  }

  next(): Step<Item> | undefined {
    const { records } = this;
    if (this.options.signal.aborted) return undefined;
    try {
      if (this.reach.to >= this.stop) this.enterNextBlock();
      const { reach, stop } = this;
      if (reach.to >= Math.min(stop, records.content.size)) return undefined;
      const taken = records.take(reach, stop);
      this.isAtLongRecord = taken === undefined;
      return taken && this.stepOf(taken[0], taken[1]);
    } catch (error) {
      this.failure = { error };
      return undefined;
    }
  }

  advance(reach: Reach): void {
    const { block } = this;
    this.reach = reach;
    this.options.position.advance(this.tracked, {
      block,
      to: reach.to,
      sum: reach.sum,
      ending: reach.ending,
    });
    if (reach.to >= this.stop) this.records.noteEnd(block, reach);
  }

  stepOf({ items, lineOf }: Parsed<Item>, reach: Reach): Step<Item> {
    const { content } = this.records;
    const file = this.tracked.seen.path;
    this.advance(reach);
    const originOf: Step<Item>['originOf'] = (index) => ({ file, line: lineOf(index) });
    return this.options.step(items, content.diskOffsetOf(reach.to), !content.isSeekable, originOf);
  }

  /** Enters the shard's next block, if that is unread and its start is known without waiting. Otherwise `readBlocks` enters it. */
  private enterNextBlock(): void {
    const { seed, layout, splits } = this.tracked;
    const block = this.options.assignment.nextBlock(seed, layout, this.block + 1);
    const split = splits.get(block % layout.splits);
    const to = split && split.block >= block ? undefined : this.records.startAtOnce(block);
    if (to === undefined) return;
    this.block = block;
    this.stop = this.records.boundaryOf(block + 1);
    this.reach = { to, sum: split?.sum ?? 0, ending: WHOLE_LINE };
  }
}
