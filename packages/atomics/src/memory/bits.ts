/** Arithmetic that several memory layouts share. */
import { LINE_BYTES } from './shared-memory.js';

/** The index of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Rounds a size or a pointer up to a multiple of `LINE_BYTES`. */
export function wholeLines(bytes: number): number {
  return Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
}
