/** What a back end provides. `SharedMemory` documents each operation. */
export interface Operations {
  load(pointer: number): number;
  store(pointer: number, value: number): void;
  add(pointer: number, delta: number): number;
  or(pointer: number, bits: number): number;
  and(pointer: number, bits: number): number;
  exchange(pointer: number, value: number): number;
  compareExchange(pointer: number, expected: number, value: number): number;
  second(): number;
  loadPair(pointer: number): number;
  exchangePair(pointer: number, first: number, second: number): number;
  addPair(pointer: number, first: number, second: number): number;
  compareAndSwapPair(
    pointer: number,
    expectedFirst: number,
    expectedSecond: number,
    first: number,
    second: number,
  ): 0 | 1;
}
