// Single-producer rings of three-field records, with no runtime around them. Both sides spin.
import { RingBuffer } from 'ringbuf.js';
import { type Figures, assertSumBelow, rateOf } from '../measure.js';
import { serveRoles, startRole } from '../peer-threads.js';

const RECORDS = 1 << 14;
const [WRITTEN, READ, HEADER_WORDS] = [0, 32, 64];

interface Setup {
  buffer: SharedArrayBuffer;
  /** The bare producer makes its records visible this many at a time. */
  publishEvery: number;
}

const viewsOf = ({ buffer }: Setup) => ({
  words: new Int32Array(buffer),
  doubles: new Float64Array(buffer),
});
const wordOf = (position: number): number => HEADER_WORDS + (position & (RECORDS - 1)) * 4;

serveRoles({
  bareProduce(setup: Setup) {
    const { words, doubles } = viewsOf(setup);
    const mask = setup.publishEvery - 1;
    return (count) => {
      let position = words[WRITTEN]!;
      for (let id = 0, room = 0; id < count; id++, room--) {
        while (room === 0) room = RECORDS - ((position - Atomics.load(words, READ)) | 0);
        const word = wordOf(position);
        words[word] = id;
        words[word + 1] = id & 3;
        doubles[(word >> 1) + 1] = id + 0.5;
        position = (position + 1) | 0;
        if ((position & mask) === 0) Atomics.store(words, WRITTEN, position);
      }
      Atomics.store(words, WRITTEN, position);
    };
  },
  bareConsume(setup: Setup) {
    const { words, doubles } = viewsOf(setup);
    return (count) => {
      let sum = 0;
      for (
        let seen = 0, position = words[READ]!;
        seen < count;
        Atomics.store(words, READ, position)
      ) {
        for (const end = Atomics.load(words, WRITTEN); position !== end; seen++) {
          const word = wordOf(position);
          sum += words[word + 1] === (words[word]! & 3) ? doubles[(word >> 1) + 1]! - 0.5 : NaN;
          position = (position + 1) | 0;
        }
      }
      return sum;
    };
  },
  ringbufProduce({ buffer }: Setup) {
    const ring = new RingBuffer(buffer, Float64Array);
    const record = new Float64Array(3);
    return (count) => {
      for (let id = 0, room = 0; id < count; id++, room -= 3) {
        while (room < 3) room = ring.availableWrite();
        record[0] = id;
        record[1] = id & 3;
        record[2] = id + 0.5;
        ring.push(record);
      }
    };
  },
  ringbufConsume({ buffer }: Setup) {
    const ring = new RingBuffer(buffer, Float64Array);
    const records = new Float64Array(3 * 1024);
    return (count) => {
      let sum = 0;
      for (let seen = 0; seen < count;) {
        for (let at = 0, end = ring.pop(records); at < end; at += 3, seen++) {
          sum += records[at + 1] === (records[at]! & 3) ? records[at + 2]! - 0.5 : NaN;
        }
      }
      return sum;
    };
  },
});

function measure(kind: string, setup: Partial<Setup>): Promise<Figures> {
  const ends = ['Consume', 'Produce'].map((role) => startRole(import.meta.url, kind + role, setup));
  return rateOf(async (count) => {
    const [sum = NaN] = await Promise.all(ends.map((end) => end(count)));
    assertSumBelow(sum, count);
  });
}

export function bare(publishEvery: number): Promise<Figures> {
  return measure('bare', {
    buffer: new SharedArrayBuffer(HEADER_WORDS * 4 + RECORDS * 16),
    publishEvery,
  });
}

export function ringbuf(): Promise<Figures> {
  return measure('ringbuf', {
    buffer: RingBuffer.getStorageForCapacity(3 * RECORDS, Float64Array),
  });
}
