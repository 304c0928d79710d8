/** A double in a pair of shared words. Its bits are kept relative to Infinity's, so it starts as that. */
import type { SharedMemory } from '@rast/atomics';

const INFINITY_HIGH_WORD = 0x7ff00000;
const bits = new DataView(new ArrayBuffer(8));

export class SharedTime {
  constructor(
    private readonly memory: SharedMemory,
    private readonly pointer: number,
  ) {}

  load(): number {
    bits.setInt32(0, this.memory.loadPair(this.pointer) ^ INFINITY_HIGH_WORD);
    bits.setInt32(4, this.memory.second());
    return bits.getFloat64(0);
  }

  store(time: number): void {
    bits.setFloat64(0, time);
    this.memory.exchangePair(this.pointer, bits.getInt32(0) ^ INFINITY_HIGH_WORD, bits.getInt32(4));
  }
}
