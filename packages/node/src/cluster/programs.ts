/** Reads what other members have written, whose programs may be earlier or later than this one. */
import { warnOfIgnored, show } from '@rast/atomics/internal';
import { CheckpointError, type PartChange } from '@rast/checkpoint';
import {
  decodeManifest,
  differenceOf,
  differencesOf,
  encodeManifest,
  MANIFEST,
  type Manifest,
  type ManifestEdge,
  messagesIn,
  type Misfit,
  misfitOf,
  type StoredMessage,
  partNamed,
  type Program,
  reconcile,
  type Seed,
} from '@rast/checkpoint/internal';
import { type Codec, compile } from '@rast/codec';
import type { Redelivery, Wiring } from '@rast/mptree/internal';
import { programOf } from '../checkpoints/program.js';
import { redeliver } from '../checkpoints/resumption.js';
import { batchesIn } from './record-batches.js';

export class Programs {
  readonly own: Uint8Array;
  private readonly program: Program;
  private readonly manifests = new WeakMap<Uint8Array, Manifest>();
  private readonly misfits = new WeakMap<ManifestEdge, Misfit | undefined>();

  constructor(
    private readonly wiring: Wiring,
    private readonly accept: readonly string[],
  ) {
    this.program = programOf(wiring);
    this.own = encodeManifest(this.program);
  }

  manifestOf(program: Uint8Array): Manifest {
    if (!this.manifests.has(program)) this.manifests.set(program, decodeManifest(program));
    return this.manifests.get(program)!;
  }

  differencesFrom(program: Uint8Array): string[] {
    return differencesOf(this.manifestOf(program), this.program);
  }

  /** Delivers all of a payload, or throws and delivers none. */
  deliver(redelivery: Redelivery, payload: Uint8Array, program: Uint8Array): void {
    const { wiring } = this;
    const batches = [...batchesIn(payload)];
    if (program === this.own) {
      for (const { processor, shard, records, count } of batches)
        redelivery.putRecords(wiring.stages[processor]!.first + shard, records, count);
    } else {
      const manifest = this.manifestOf(program);
      const messages = batches.flatMap(({ shard, records }) =>
        [...messagesIn('packet', records, manifest)]
          .filter((message) => this.takes(message, manifest))
          .map((message) => ({ shard, message })),
      );
      for (const { shard, message } of messages)
        redeliver(redelivery, wiring, wiring.addressOf(message.edge.to, shard), message);
    }
    redelivery.finish();
  }

  /** Undefined if this program has no use for it. */
  sharedValue(
    name: string,
    bytes: Uint8Array,
    program: Uint8Array,
  ): { value: unknown } | undefined {
    const [old, now] = [this.manifestOf(program), this.program].map(({ shared }) =>
      shared.find((one) => one.name === name),
    );
    if (now === undefined) return undefined;
    const difference = differenceOf(old!.codec, now.codec, 'value');
    if (difference === undefined) return { value: compile(old!.codec).decode(bytes) };
    return void warnOfIgnored(
      `The shared value ${show(name)} that another program has stored`,
      difference,
    );
  }

  /** Throws if this program does not fit the checkpoint. */
  divide(parts: ReadonlyMap<string, Uint8Array>): Seed {
    const { partitions: count } = this.wiring;
    reconcile(parts, this.program, this.accept);
    const program = parts.get(MANIFEST)!;
    const partitions = Array.from({ length: count }, (): PartChange[] => [
      { part: MANIFEST, append: false, bytes: program },
    ]);
    const shared: Seed['shared'] = [];
    for (const [name, bytes] of parts) {
      const part = partNamed(name);
      if (part?.[0] === 'shared') shared.push([part[1], bytes]);
      else if (part) partitions[part[2] % count]!.push({ part: name, append: false, bytes });
    }
    return { partitions, shared, program };
  }

  /** False if the program has agreed to lose such messages. */
  private takes({ edge, value }: StoredMessage, manifest: Manifest): boolean {
    if (!this.misfits.has(edge)) this.misfits.set(edge, misfitOf(edge, manifest, this.program));
    const misfit = this.misfits.get(edge);
    if (!misfit || (misfit.codec && losesNothing(value, edge.codec, misfit.codec))) return true;
    if (this.accept.includes(misfit.words)) return false;
    throw new CheckpointError(
      'ERR_RAST_CHECKPOINT_MISMATCH',
      `Another program has sent a message that this one does not fit. ${misfit.what}. To drop such ` +
        `messages, put ${JSON.stringify(misfit.words)} in the option checkpoints.accept`,
    );
  }
}

/** As when a later program has a new field, and does not use it yet. */
function losesNothing(value: unknown, theirs: Codec, ours: Codec): boolean {
  const [wide, narrow] = [compile(theirs), compile(ours)];
  try {
    return (
      Buffer.compare(wide.encode(narrow.decode(narrow.encode(value))), wide.encode(value)) === 0
    );
  } catch {
    return false;
  }
}
