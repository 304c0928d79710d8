/** A shard's `context.state`, with the hooks that make it, save it, restore it and stop the shard. */
import { InvalidStateError } from '@rast/atomics';
import { isThenable, show } from '@rast/atomics/internal';
import { decodeState, Obstacle, pack, type Packed, unpack } from '@rast/codec/internal';
import { RESTORE, SAVE, STATE, STOP } from '../../metrics/layout.js';
import type { Pending } from '../../shard/base.js';
import {
  type Component,
  MoveRefusal,
  type ShardParts,
  type SnapshotReader,
  type SnapshotWriter,
} from '../../shard/component.js';
import { STATE_SLOT } from '../../shard/slots.js';
import { checkValue, encodeValue, NOTHING, type Subject } from '../../shard/values.js';

export interface StateHandover {
  readonly packed: Packed;
  readonly hasStopped: boolean;
}

export class ShardState implements Component<StateHandover, 'prepareToLeave' | 'drop'> {
  /** The context has its state. */
  isReady: boolean = false;
  hasStopped: boolean;

  /** What a move or a checkpoint has brought, until the state has been made from it. */
  private saved: { readonly value: unknown } | undefined;

  constructor(
    private readonly parts: ShardParts,
    handover: StateHandover | undefined,
  ) {
    this.saved = handover && { value: unpack(handover.packed) };
    this.hasStopped = handover?.hasStopped ?? false;
  }

  /** Gives the context its state and calls `then`, now or later. Throws or rejects with what a hook throws. */
  make(then: () => boolean): boolean | Promise<boolean> {
    const { stage, info, meter, context } = this.parts;
    const { state, restore } = stage.definition;
    const { saved } = this;
    const accept = (value: unknown): boolean => {
      if (state && value === undefined && saved?.value !== undefined)
        throw new InvalidStateError(
          `Processor ${show(stage.name)}: restore must return the state, and gave undefined`,
        );
      context.state = value;
      this.saved = undefined;
      this.isReady = true;
      return then();
    };
    return meter.call(saved ? RESTORE : STATE, () => {
      if (saved && !restore) return accept(saved.value);
      const made = saved ? restore!(saved.value, info) : state?.(info);
      return isThenable(made) ? Promise.resolve(made).then(accept) : accept(made);
    });
  }

  /** Throws if a checkpoint could not hold the state as it is now. */
  checkSavable(): void {
    if (this.isStored) checkValue(this.callSave(), this.subject);
  }

  callStop(): Pending {
    const { stage, meter, context, responder } = this.parts;
    const { stop } = stage.definition;
    return meter.during(STOP, () => {
      try {
        const result = stop?.(context);
        return isThenable(result) ? responder.follow(result) : undefined;
      } catch (error) {
        return void responder.report(error);
      }
    });
  }

  move(): StateHandover {
    const value = this.isReady ? this.callSave() : this.saved!.value;
    try {
      return { packed: pack(value, 'thread'), hasStopped: this.hasStopped };
    } catch (error) {
      throw error instanceof Obstacle ? new MoveRefusal(error.describe(this.subject.name)) : error;
    }
  }

  save(snapshot: SnapshotWriter): void {
    if (!snapshot.hasCodeRun) return;
    snapshot.replace(
      STATE_SLOT,
      this.isStored ? encodeValue(this.callSave(), this.subject) : NOTHING,
    );
  }

  restore(snapshot: SnapshotReader): void {
    const bytes = snapshot.whole(STATE_SLOT);
    this.saved = bytes && { value: decodeState(bytes) };
  }

  close(): void {
    const refuse = (): never => {
      throw new InvalidStateError(this.parts.whyGone('state'));
    };
    Object.defineProperty(this.parts.context, 'state', {
      get: refuse,
      set: refuse,
      enumerable: false,
    });
  }

  private callSave(): unknown {
    const { stage, info, context, meter } = this.parts;
    const { save } = stage.definition;
    return save ? meter.during(SAVE, () => save(context.state, info)) : context.state;
  }

  private get isStored(): boolean {
    const { transient, state, save } = this.parts.stage.definition;
    return !transient && (state ?? save ?? this.parts.context.state) !== undefined;
  }

  private get subject(): Subject {
    const { name, save } = this.parts.stage.definition;
    return {
      owner: `Processor ${show(name)}`,
      name: save ? 'save(state)' : 'state',
      advice: `${save ? 'Have save give plain data' : 'Give it save and restore'}, or say transient: true`,
    };
  }
}
