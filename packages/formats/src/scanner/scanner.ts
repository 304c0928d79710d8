/** A thread's one instance of the scanner. All its shards and formats share it, and so share its dictionary. */
import { SCANNER_BASE64 } from './binary.generated.js';
import * as L from './layout.js';

const PAGE_BYTES = 65_536;
const NO_EXTRAS: readonly unknown[] = [];

type Scan = (from: number, stop: number, length: number) => number;

/** What to read: the format, and the bytes of the plan as layout.ts draws them. */
export interface EncodedPlan {
  readonly format: 'csv' | 'json' | 'accessLog';
  readonly bytes: Buffer;
}

interface Exports extends Record<EncodedPlan['format'], Scan> {
  clearDictionary(seed: number): void;
  isDictionaryFull(): number;
  readonly extrasEnd: { readonly value: number };
  readonly wordCount: { readonly value: number };
}

declare const WebAssembly: {
  Memory: new (limits: object) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

let instance: Scanner | null | undefined;

export class Scanner {
  readonly floats: Float64Array;
  readonly integers: Int32Array;
  /** After a scan, where each row starts, and then where the scan stopped. */
  readonly starts: Int32Array;
  /** The dictionary's strings, by id. */
  readonly words: unknown[] = [];
  extras: readonly unknown[] = NO_EXTRAS;

  private readonly bytes: Buffer;
  private readonly exports: Exports;
  private plan: EncodedPlan | undefined;

  /** Undefined where there is no WebAssembly, no SIMD, or no address space for it. */
  static get(): Scanner | undefined {
    try {
      if (instance === undefined) instance = new Scanner();
    } catch {
      instance = null;
    }
    return instance ?? undefined;
  }

  private constructor() {
    const pages = Math.ceil(L.END / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const module = new WebAssembly.Module(Buffer.from(SCANNER_BASE64, 'base64'));
    this.exports = new WebAssembly.Instance(module, { env: { memory } }).exports;
    this.bytes = Buffer.from(memory.buffer);
    this.floats = new Float64Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
    this.starts = new Int32Array(memory.buffer, L.STARTS, L.MOST_ROWS);
    this.exports.clearDictionary(Math.random());
  }

  /** `length` is at most INPUT_BYTES. */
  input(length: number): Buffer {
    return this.bytes.subarray(L.INPUT, L.INPUT + length);
  }

  /** Returns how many rows it has put in the cells. */
  scan(plan: EncodedPlan, from: number, stop: number, length: number): number {
    const { exports, words, bytes, integers } = this;
    if (plan !== this.plan) this.load(plan);
    if (exports.isDictionaryFull()) {
      exports.clearDictionary(Math.random());
      words.length = 0;
    }
    const rows = exports[plan.format](from, stop, length);
    const end = exports.extrasEnd.value;
    const extras = (this.extras =
      end === L.EXTRAS ? NO_EXTRAS : JSON.parse(bytes.toString('utf8', L.EXTRAS, end)));
    for (let at = L.NEW_WORDS >> 2, count = exports.wordCount.value; words.length < count; at++)
      words.push(extras[integers[at]!]);
    return rows;
  }

  private load(plan: EncodedPlan): void {
    const { bytes } = this;
    // The scanner counts each field's dictionary misses in the plan, so the outgoing plan is copied back.
    if (this.plan) bytes.copy(this.plan.bytes, 0, L.PLAN);
    plan.bytes.copy(bytes, L.PLAN);
    bytes.fill(0, L.KNOWN_KEYS, L.KNOWN_KEYS + L.KNOWN_KEY_BYTES * L.MOST_KNOWN_KEYS);
    this.plan = plan;
  }
}
