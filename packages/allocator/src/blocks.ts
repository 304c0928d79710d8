import type { SharedMemory } from '@rast/atomics';

/** Plain access to the controls and links of blocks, as drawn in layout.ts. */
export class Blocks {
  private readonly words: Int32Array;
  private readonly halves: Uint16Array;

  constructor(memory: SharedMemory) {
    this.words = memory.words;
    this.halves = new Uint16Array(memory.buffer);
  }

  size(block: number): number {
    return this.halves[(block >> 1) - 3]! << 3;
  }

  setSize(block: number, bytes: number): void {
    this.halves[(block >> 1) - 3] = bytes >> 3;
  }

  previousSize(block: number): number {
    return this.halves[(block >> 1) - 4]! << 3;
  }

  setPreviousSize(block: number, bytes: number): void {
    this.halves[(block >> 1) - 4] = bytes >> 3;
  }

  largeSize(block: number): number {
    return this.words[(block >> 2) - 2]!;
  }

  setLargeSize(block: number, bytes: number): void {
    this.words[(block >> 2) - 2] = bytes;
  }

  state(block: number): number {
    return this.words[(block >> 2) - 1]! ^ block;
  }

  setState(block: number, state: number): void {
    this.words[(block >> 2) - 1] = state ^ block;
  }

  next(block: number): number {
    return this.words[block >> 2]!;
  }

  setNext(block: number, next: number): void {
    this.words[block >> 2] = next;
  }

  previous(block: number): number {
    return this.words[(block >> 2) + 1]!;
  }

  setPrevious(block: number, previous: number): void {
    this.words[(block >> 2) + 1] = previous;
  }
}
