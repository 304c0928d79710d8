/** One shard's side of checkpoints, which epochs.ts describes: it resumes, cuts or passes, and seals. */
import { show } from '@rast/atomics/internal';
import { decodeState } from '@rast/codec/internal';
import type { Saved } from '@rast/table/internal';
import type { Shard } from '../worker/shard.js';
import type { SavedState } from '../features/state/state.js';
import { type Epochs, nextEpoch } from '../progress/epochs.js';
import type { InFlight, InFlightHandover } from './in-flight.js';
import { noteFingerprint, type Fingerprints } from './fingerprints.js';
import {
  type Change,
  FIRST_TABLE,
  INBOX,
  OUTPUT,
  POSITION,
  type Report,
  type SavedShard,
  STATE,
  TIMERS,
} from './report.js';
import { checkValue, encodeValue, NOTHING, type Subject } from '../shard/values.js';

/** What a shard has to report at its seal. */
interface Unsealed {
  readonly changes: Change[];
  readonly failures: number;
  readonly writes: number;
  readonly hasPassed: boolean;
}

/** It moves with its shard. */
export interface SnapshotsHandover {
  readonly inFlight: InFlightHandover;
  readonly fingerprints: Fingerprints;
  readonly isDirty: boolean;
  readonly failures: number;
  readonly unsealed: Unsealed | undefined;
}

export class ShardSnapshots {
  readonly inFlight: InFlight;
  /** The program's code has run since the last cut, and may have changed the state or the position. */
  isDirty: boolean;
  /** How many errors the shard has sent in its epoch. */
  failures: number;

  private readonly shard: Shard;
  private readonly epochs: Epochs;
  private readonly fingerprints: Fingerprints;
  private unsealed: Unsealed | undefined;

  constructor(shard: Shard, inFlight: InFlight, handover: SnapshotsHandover | undefined) {
    this.shard = shard;
    this.epochs = shard.thread.exchange.epochs!;
    this.inFlight = inFlight;
    this.fingerprints = handover?.fingerprints ?? [];
    this.isDirty = handover?.isDirty ?? true;
    this.failures = handover?.failures ?? 0;
    this.unsealed = handover?.unsealed;
  }

  get handover(): SnapshotsHandover {
    const { fingerprints, isDirty, failures, unsealed } = this;
    return { inFlight: this.inFlight.handover, fingerprints, isDirty, failures, unsealed };
  }

  /** A checkpoint has begun that the shard is not part of yet. */
  get isOwed(): boolean {
    return this.epochs.current !== this.inFlight.epoch;
  }

  /** Gives a new shard what was stored of it, and returns its state. Throws what a `migrate` throws. */
  resume(saved: SavedShard): SavedState | undefined {
    const { tables, timers, source, output } = this.shard;
    for (const slot of [STATE, POSITION, OUTPUT]) this.fingerprints[slot] = saved[slot]?.bytes;
    tables.restore(saved.slice(FIRST_TABLE));
    timers?.restore(saved[TIMERS]?.bytes ?? NOTHING);
    if (saved[POSITION]) source!.restorePosition(saved[POSITION].bytes);
    if (saved[OUTPUT]) output!.restore(saved[OUTPUT].bytes);
    return saved[STATE] && { saved: decodeState(saved[STATE].bytes) };
  }

  /** Throws if the state, as it is now, could not be saved. */
  checkState(): void {
    if (this.hasState) checkValue(this.savedState, this.stateSubject);
  }

  /** The program's code is about to run, or is sending. */
  noteRun(): void {
    this.isDirty = true;
    this.shard.group.combineBuffers?.enter(this.inFlight.epoch);
  }

  /** Call it between turns. Returns whether it has cut. One that cannot be saved passes, so that nothing is committed. */
  cutIfStill(): boolean {
    const { shard } = this;
    const isBusy = shard.isHandling || shard.source?.isInStep || shard.output?.owesPosition;
    if (isBusy || shard.group.alignedGroup?.holdsBack(shard)) return false;
    try {
      this.cut();
    } catch (error) {
      shard.responder.fail(error);
      this.pass();
    }
    return true;
  }

  private cut(): void {
    const { shard } = this;
    const { tables, timers, source, output, stage } = shard;
    const changes: Change[] = [];
    const add = (slot: number, saved: Saved | undefined): unknown =>
      saved &&
      changes.push({ address: shard.address, slot, append: saved.append, bytes: saved.bytes });
    // A pinned shard's callbacks may change its state between turns.
    if (this.isDirty || stage.definition.pinned) {
      add(
        STATE,
        this.ifNew(
          STATE,
          this.hasState ? encodeValue(this.savedState, this.stateSubject) : NOTHING,
        ),
      );
      if (source) add(POSITION, this.ifNew(POSITION, source.savePosition()));
    }
    this.isDirty = false;
    add(TIMERS, timers?.save());
    tables.save().forEach((saved, index) => add(FIRST_TABLE + index, saved));
    const writes = output?.cut() ?? 0;
    const unwritten = output?.save();
    if (unwritten) add(OUTPUT, this.ifNew(OUTPUT, unwritten));
    this.enterNextEpoch(shard.unhandledRecords(), changes, writes, false);
  }

  /** Call it at any time outside the shard's turns. */
  pass(): void {
    this.enterNextEpoch([], [], 0, true);
  }

  /** Call it once all have cut. */
  seal(report: Report): void {
    const { changes, failures, writes, hasPassed } = this.unsealed!;
    const { address } = this.shard;
    const bytes = this.inFlight.seal();
    this.unsealed = undefined;
    report.shards++;
    report.failures += failures;
    report.writes += writes;
    report.changes.push(...changes);
    if (hasPassed) report.late.push(address);
    else if (noteFingerprint(this.fingerprints, INBOX, bytes))
      report.changes.push({ address, slot: INBOX, append: false, bytes });
  }

  private enterNextEpoch(
    unhandled: Uint8Array[],
    changes: Change[],
    writes: number,
    hasPassed: boolean,
  ): void {
    const { shard, inFlight } = this;
    const { outbox, exchange, snapshots } = shard.thread;
    // First, since a merged message may fail as it leaves, and its error belongs to the old epoch.
    shard.group.combineBuffers?.enter(nextEpoch(inFlight.epoch));
    inFlight.cut(unhandled);
    outbox.flush();
    this.unsealed = { changes, failures: this.failures, writes, hasPassed };
    this.failures = 0;
    snapshots!.noteSnapshot(shard);
    if (this.epochs.countSnapshot()) exchange.notices.postToThreads();
  }

  private ifNew(slot: number, bytes: Uint8Array): Saved | undefined {
    return noteFingerprint(this.fingerprints, slot, bytes) ? { append: false, bytes } : undefined;
  }

  private get hasState(): boolean {
    const { transient, state, save } = this.shard.stage.definition;
    return !transient && (state ?? save ?? this.shard.context.state) !== undefined;
  }

  private get savedState(): unknown {
    return this.shard.save().saved;
  }

  private get stateSubject(): Subject {
    const { name, save } = this.shard.stage.definition;
    return {
      owner: `Processor ${show(name)}`,
      name: save ? 'save(state)' : 'state',
      advice: `${save ? 'Have save give plain data' : 'Give it save and restore'}, or say transient: true`,
    };
  }
}
