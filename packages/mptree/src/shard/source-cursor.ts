/** An open source: asks it for steps, checks them, and closes it. It knows nothing of turns. */
import { InvalidArgumentError } from '@rast/atomics';
import { checkOptions, isThenable, refuse, show } from '@rast/atomics/internal';
import { checkValue, type Subject, UnsavableError } from '../checkpoint/values.js';
import { cloneHere } from '../packing/realm.js';
import { hashText } from '../tree/hash.js';
import { checkSource } from '../tree/processor.js';
import type { SourceStep } from '../tree/source.js';
import type { ShardParts } from './shard.js';
import { findObstacle } from './travel.js';

/** A file source has its list of paths under this. */
const SHARED_INPUT: unique symbol = Symbol.for('rast.sharedInput');

/** Set by a file source whose next step overwrites the items of the last. */
const REUSES_ITEMS: unique symbol = Symbol.for('rast.reusesItems');

/** Undefined is the end. */
type Next = SourceStep | undefined;

export class SourceCursor {
  /** The source as a whole has asked to stay on its thread. */
  isPinned: boolean = false;

  private readonly parts: ShardParts;
  private readonly owner: string;
  private readonly closing = new AbortController();
  private steps: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  private isAsync = false;
  private hasCheckedStep = false;

  constructor(parts: ShardParts) {
    this.parts = parts;
    this.owner = `Processor ${show(parts.stage.name)}`;
  }

  /** What errors say of a position that cannot be saved. */
  get subject(): Subject {
    return {
      owner: this.owner,
      name: "its source's position",
      advice: 'Give each step one of plain data',
    };
  }

  /** The first call opens the source, at `position`. Throws or rejects with what the source throws. */
  next(position: unknown): Next | Promise<Next> {
    if (this.steps === undefined) return this.open(position);
    const result = this.steps.next();
    return isThenable(result) ? Promise.resolve(result).then(this.stepOf) : this.stepOf(result);
  }

  /** Throws or rejects with what the source's cleaning up throws. */
  close(): unknown {
    this.closing.abort();
    return this.steps?.return?.();
  }

  private open(position: unknown): Next | Promise<Next> {
    const { stage, info, cut } = this.parts;
    const { signal } = this.closing;
    const openMade = (made: unknown): Next | Promise<Next> => {
      signal.throwIfAborted();
      const source = checkSource(this.owner, made);
      const options = {
        shard: info.shard,
        shards: stage.shards,
        signal,
        ...(cut && { checkpointed: true }),
      };
      this.checkInput((source as { [SHARED_INPUT]?: string })[SHARED_INPUT]);
      if (REUSES_ITEMS in source && stage.definition.concurrency > 1) {
        throw new InvalidArgumentError(
          `${this.owner} has concurrency, so its source cannot have reuse: true`,
        );
      }
      this.isPinned = source.pinned === true;
      this.steps = this.iteratorOf(source.open({ ...options, position: copyOf(position) }));
      return this.next(position);
    };
    const { source } = stage.definition;
    const made = typeof source === 'function' ? source(info) : source;
    return isThenable(made) ? Promise.resolve(made).then(openMade) : openMade(made);
  }

  private checkInput(input: string | undefined): void {
    const { thread, stage } = this.parts;
    const gauge = thread.exchange.inboxes.gaugeOf(stage.first);
    if (input === undefined || gauge.agreesOnInput(hashText(input))) return;
    throw new InvalidArgumentError(
      `${this.owner}: its shards divide their files among them, so each must always name the same ` +
        'ones, in the same order. For files of its own, give a shard the option whole: true.',
    );
  }

  private iteratorOf(opened: unknown): Iterator<unknown> | AsyncIterator<unknown> {
    const steps = Object(opened) as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
    this.isAsync = Symbol.asyncIterator in steps;
    const iterator = steps[Symbol.asyncIterator]?.() ?? steps[Symbol.iterator]?.();
    if (iterator !== undefined) return iterator;
    const expected = 'an iterable or an async iterable, as a generator gives';
    return refuse(`${this.owner}: what its source's open returns`, expected, opened);
  }

  private checkPosition({ items, position }: SourceStep): void {
    if (position === undefined && items.length > 0) {
      throw new UnsavableError(
        this.owner,
        'a step of its source has no position. If the input cannot be read again, give each step position: 0',
      );
    }
    if (!isPrimitive(position) && !isFlat(position)) checkValue(position, this.subject);
  }

  private readonly stepOf = (result: unknown): Next => {
    const { done, value: step } = result as IteratorResult<SourceStep>;
    if (done) return undefined;
    if (!Array.isArray(step?.items)) {
      refuse(`${this.owner}: a step of its source`, '{ items: [...], position }', step);
    }
    if (!this.hasCheckedStep)
      checkOptions(`${this.owner}: a step`, step, ['items', 'position', 'pinned', 'progress']);
    this.hasCheckedStep = true;
    if (this.parts.cut !== undefined) this.checkPosition(step);
    const { progress } = step;
    if (progress !== undefined && !(isAmount(progress?.done) && isAmount(progress.total)))
      refuse(`${this.owner}: a step's progress`, '{ done, total }, two numbers from 0', progress);
    // An async source runs ahead of a move, and may change its position in place as it does.
    if (!this.isAsync) return step;
    return { items: step.items, position: copyOf(step.position), pinned: step.pinned, progress };
  };
}

/** A copy that later changes do not reach, or undefined if no copy would be true to it. */
function copyOf(position: unknown): unknown {
  if (isPrimitive(position)) return position;
  if (isFlat(position)) return { ...position };
  return findObstacle('position', position) === undefined ? cloneHere(position) : undefined;
}

const isAmount = (value: number): boolean => Number.isFinite(value) && value >= 0;
const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** Most positions are, and then they need no walk and no clone. */
function isFlat(position: unknown): position is object {
  if (Object.getPrototypeOf(position) !== Object.prototype) return false;
  const values = Object.values(position as object);
  return values.length === Reflect.ownKeys(position as object).length && values.every(isPrimitive);
}
