import { checkInteger, refuse } from '../helpers/checks.js';
import { type Handle, makeHandle, openHandle } from './handle.js';
import { SharedMemory, type SharedMemoryHandle } from './shared-memory.js';

/** Where a small structure lives: in a memory of its own, or at a pointer in someone else's. */
export type Place = readonly [memory: SharedMemory, pointer: number];

/** Uses plain Atomics, because each WebAssembly memory reserves gigabytes of address space. */
export function ownPlace(bytes: number): Place {
  return [SharedMemory.create({ bytes, backend: 'atomics' }), 0];
}

export function checkPlace(memory: SharedMemory, pointer: number, bytes: number): Place {
  if (typeof memory?.loadPair !== 'function') refuse('memory', 'a SharedMemory', memory);
  checkInteger('pointer', pointer, 0, memory.bytes - bytes);
  const alignment = Math.min(bytes, 8);
  if (pointer % alignment !== 0) refuse('pointer', `a multiple of ${alignment}`, pointer);
  return [memory, pointer];
}

export function placeHandle<Kind extends string>(kind: Kind, ...place: Place): Handle<Kind> {
  return makeHandle(kind, { memory: place[0].handle, pointer: place[1] });
}

export function openPlace(kind: string, handle: Handle<string>): Place {
  const { memory, pointer } = openHandle<{ memory: SharedMemoryHandle; pointer: number }>(
    kind,
    handle,
  );
  return [SharedMemory.attach(memory), pointer];
}
