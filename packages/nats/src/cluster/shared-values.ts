/**
 * The tree's shared values, each under a key of the membership log, where the last to be stored wins.
 *
 *   | program | the name's length | deflated: the name, and the value |
 */
import { deflateSync, inflateSync } from 'node:zlib';
import { InvalidArgumentError } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import type { Broker, Entry } from '../broker/broker.js';
import { Condition } from '../broker/condition.js';
import type { Context } from './context.js';
import { logEntryOf, numberOf } from './membership-log.js';
import { numbersAsBytes, numbersIn } from './packets.js';

const HEAD_BYTES = 16;

export interface SharedEntry {
  readonly key: string;
  readonly bytes: Uint8Array;
}

/** Throws if the value does not fit in one entry. */
export function sharedEntryOf(
  { maxBytes }: Broker,
  name: string,
  value: Uint8Array,
  program: number,
): SharedEntry {
  const text = Buffer.from(name);
  const bytes = logEntryOf(
    numbersAsBytes([program, text.length]),
    deflateSync(Buffer.concat([text, value]), { level: 1 }),
  );
  if (bytes.length <= maxBytes) return { key: `shared.${numberOf(name)}`, bytes };
  throw new InvalidArgumentError(
    `The shared value ${show(name)} takes ${bytes.length} bytes when compressed, and the NATS server allows ${maxBytes}. Raise its max_payload`,
  );
}

export class SharedValues {
  private readonly changes = new Condition();
  /** By key, this member's latest value, until the log shows it. */
  private readonly own = new Map<string, SharedEntry>();
  /** The log's latest entry for each key in `own`. Applied now, it could take this member back to an older value. */
  private readonly heldBack = new Map<string, Entry>();
  private sentSerial = 0;
  private wantedSerial = 0;

  constructor(private readonly context: Context) {}

  prepare(name: string, value: Uint8Array): () => void {
    const { broker, program } = this.context;
    const shared = sharedEntryOf(broker, name, value, program);
    return () => {
      this.own.set(shared.key, shared);
      this.wantedSerial++;
      this.changes.notify();
    };
  }

  /** Resolves when the broker has all that has been stored so far, or something newer. */
  sent(): Promise<void> {
    const { wantedSerial } = this;
    return this.changes.until(this.context.scope, () => this.sentSerial >= wantedSerial);
  }

  async keepSending(): Promise<void> {
    const { membershipLog, scope } = this.context;
    for (;;) {
      await this.changes.until(scope, () => this.wantedSerial > this.sentSerial);
      const { wantedSerial } = this;
      for (const shared of [...this.own.values()]) {
        const { key, bytes } = shared;
        await membershipLog.reach(await membershipLog.stream.append(bytes, { key }));
        if (this.own.get(key) !== shared) continue;
        this.own.delete(key);
        const latest = this.heldBack.get(key);
        if (this.heldBack.delete(key)) this.accept(latest!);
      }
      this.sentSerial = wantedSerial;
      this.changes.notify();
    }
  }

  accept(entry: Entry): void {
    const { membershipLog, machine } = this.context;
    const { key, bytes } = entry;
    if (this.own.has(key)) return void this.heldBack.set(key, entry);
    const [program, nameBytes] = numbersIn(bytes.subarray(0, HEAD_BYTES)) as [number, number];
    const plain = inflateSync(bytes.subarray(HEAD_BYTES));
    machine.share(
      plain.toString('utf8', 0, nameBytes),
      plain.subarray(nameBytes),
      membershipLog.programOf(program)!,
    );
  }
}
