import type { Operations } from './operations.js';
import { PRIMITIVES_BASE64 } from './primitives.generated.js';

const PAGE_BYTES = 65_536;

export interface WasmMemory {
  readonly buffer: SharedArrayBuffer;
}

/** Absent under --jitless. Declared here because its types come only with the DOM's. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => WasmMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Operations };
};

let compiled: object | undefined;

/** Throws where WebAssembly is switched off or its address space cannot be reserved. */
export function createWasmMemory(bytes: number): WasmMemory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
}

/** The operations as WebAssembly exports, which V8 calls for a third of the cost of `Atomics`. */
export function wasmOperations(memory: WasmMemory): Operations {
  compiled ??= new WebAssembly.Module(Buffer.from(PRIMITIVES_BASE64, 'base64'));
  return new WebAssembly.Instance(compiled, { rast: { memory } }).exports;
}
