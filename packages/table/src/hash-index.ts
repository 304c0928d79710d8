/**
 * Finds an entry's address by the hash of its key, by extendible hashing.
 *
 * The hash's top bits pick a segment from the directory, and its low 16 bits a first slot there.
 * A slot is two words, `| hash | address |`, and those of a segment are probed in a row.
 *
 * A segment grows in small steps, and splits in two once it is large. A sparse one shrinks, or joins
 * its sibling. So no change rehashes more than one segment's slots, however large the table.
 */
import { allocateWords, ifMemoryAllows } from './buffers.js';
import type { EncodedKey } from './keys.js';
import type { Log } from './log.js';
import { holdsKey, NO_ADDRESS, PLACE_MASK } from './page.js';

const FEWEST_SLOTS = 8;
const MOST_SLOTS = 16_384;
const MAX_DEPTH = 16;
/** Up to here a segment is kept at most half full: short probes matter more than the room. */
const ROOMY_SLOTS = 4096;
const FULLEST = 0.8;
const FRESH = 0.6;
const SPARSEST = 1 / 8;

/** An index between threads, with each segment once. Each names its buffer by its place in a list. */
export type IndexHandover = readonly (readonly [depth: number, count: number, buffer: number])[];

const firstSlot = (hash: number, capacity: number): number =>
  Math.imul(hash & 0xffff, capacity) >>> 16;

export class Segment {
  readonly capacity: number;
  readonly maxCount: number;
  count: number = 0;

  constructor(
    /** How many top bits its hashes share. */
    readonly depth: number,
    readonly slots: Int32Array,
  ) {
    this.capacity = slots.length >> 1;
    this.maxCount = Math.floor(this.capacity * (this.capacity <= ROOMY_SLOTS ? 0.5 : FULLEST));
  }

  static forCount(depth: number, count: number): Segment {
    const roomy = Math.max(4 * count, FEWEST_SLOTS);
    const capacity = roomy <= ROOMY_SLOTS ? roomy : Math.max(count / FRESH, ROOMY_SLOTS + 1);
    return new Segment(depth, allocateWords(2 * Math.ceil(capacity)));
  }

  nextSlot(slot: number): number {
    return slot + 1 === this.capacity ? 0 : slot + 1;
  }

  hashIn(slot: number): number {
    return this.slots[2 * slot]!;
  }

  addressIn(slot: number): number {
    return this.slots[2 * slot + 1]!;
  }

  /** The slot that has this address, or for NO_ADDRESS the one where the hash would go. */
  slotOf(hash: number, address: number): number {
    let slot = firstSlot(hash, this.capacity);
    while (this.addressIn(slot) !== address) slot = this.nextSlot(slot);
    return slot;
  }

  fill(slot: number, hash: number, address: number): void {
    this.slots[2 * slot] = hash;
    this.slots[2 * slot + 1] = address;
  }

  add(hash: number, address: number): void {
    this.fill(this.slotOf(hash, NO_ADDRESS), hash, address);
    this.count++;
  }

  /** Moves later slots up into the gap, if they would not be found across it. */
  remove(hash: number, address: number): void {
    let gap = this.slotOf(hash, address);
    for (
      let slot = this.nextSlot(gap);
      this.addressIn(slot) !== NO_ADDRESS;
      slot = this.nextSlot(slot)
    ) {
      const first = firstSlot(this.hashIn(slot), this.capacity);
      const isPastGap = gap < slot ? first > gap && first <= slot : first > gap || first <= slot;
      if (isPastGap) continue;
      this.fill(gap, this.hashIn(slot), this.addressIn(slot));
      gap = slot;
    }
    this.fill(gap, 0, NO_ADDRESS);
    this.count--;
  }

  /** How many hashes have the bit that follows those which they share. */
  countUpper(): number {
    let count = 0;
    for (let slot = 0; slot < this.capacity; slot++)
      count += (this.hashIn(slot) << this.depth) >>> 31;
    return count;
  }

  /** Copies each slot to one of two segments, by that bit. */
  copyTo(lower: Segment, upper: Segment = lower): void {
    for (let slot = 0; slot < this.capacity; slot++) {
      const [hash, address] = [this.hashIn(slot), this.addressIn(slot)];
      if (address !== NO_ADDRESS) (hash << this.depth < 0 ? upper : lower).add(hash, address);
    }
  }
}

/** Stands in until the first entry. It is never written, since it is always full. */
const EMPTY = new Segment(0, new Int32Array(2));

export class HashIndex {
  private directory: Segment[] = [EMPTY];
  /** The slots of each place again, which saves a lookup in a large table a cache miss. */
  private slotsByPlace: Int32Array[] = [EMPTY.slots];
  /** The directory has 2 ** depth places. */
  private depth = 0;

  /** The address of the key's entry in the log, or NO_ADDRESS. */
  find(key: EncodedKey, log: Log): number {
    const { hash } = key;
    const slots = this.slotsByPlace[this.placeOf(hash)]!;
    const { length } = slots;
    for (let at = 2 * firstSlot(hash, length >> 1); ; at = at + 2 === length ? 0 : at + 2) {
      const address = slots[at + 1]!;
      if (address === NO_ADDRESS) return address;
      if (slots[at] === hash && holdsKey(log.viewOf(address), address & PLACE_MASK, key))
        return address;
    }
  }

  /** For an index that is empty: makes room for about this many, which spares it all the steps of growing. */
  expect(count: number): void {
    const depth = Math.min(
      Math.max(Math.ceil(Math.log2(count / (MOST_SLOTS * FRESH))), 0),
      MAX_DEPTH,
    );
    const share = Math.ceil(count / 2 ** depth);
    this.setDirectory(Array.from({ length: 2 ** depth }, () => Segment.forCount(depth, share)));
  }

  /** Returns the hash's segment, with room for one more. */
  reserve(hash: number): Segment {
    const segment = this.segmentOf(hash);
    return segment.count < segment.maxCount ? segment : this.grow(segment, hash);
  }

  replace(hash: number, from: number, to: number): void {
    const segment = this.segmentOf(hash);
    segment.fill(segment.slotOf(hash, from), hash, to);
  }

  remove(hash: number, address: number): void {
    const segment = this.segmentOf(hash);
    segment.remove(hash, address);
    if (segment.count < Math.floor(segment.capacity * SPARSEST) - 1)
      ifMemoryAllows(() => this.shrink(segment, hash));
  }

  clear(): void {
    this.setDirectory([EMPTY]);
  }

  /** Adds its buffers to the list, and stays as it is. */
  toHandover(buffers: ArrayBuffer[]): IndexHandover {
    return [...new Set(this.directory)]
      .filter((segment) => segment !== EMPTY)
      .map(({ depth, count, slots }) => [
        depth,
        count,
        buffers.push(slots.buffer as ArrayBuffer) - 1,
      ]);
  }

  load(handover: IndexHandover, buffers: readonly ArrayBuffer[]): void {
    if (handover.length === 0) return;
    const deepest = handover.reduce((most, [depth]) => Math.max(most, depth), 0);
    const directory = handover.flatMap(([depth, count, buffer]) => {
      const segment = new Segment(depth, new Int32Array(buffers[buffer]!));
      segment.count = count;
      return Array.from({ length: 1 << (deepest - depth) }, () => segment);
    });
    this.setDirectory(directory);
  }

  private setDirectory(directory: Segment[]): void {
    this.slotsByPlace = directory.map(({ slots }) => slots);
    this.directory = directory;
    this.depth = 31 - Math.clz32(directory.length);
  }

  private segmentOf(hash: number): Segment {
    return this.directory[this.placeOf(hash)]!;
  }

  private placeOf(hash: number): number {
    return (hash >>> MAX_DEPTH) >> (MAX_DEPTH - this.depth);
  }

  private grow(segment: Segment, hash: number): Segment {
    const { depth, count } = segment;
    if (count <= MOST_SLOTS * FRESH || depth === MAX_DEPTH) {
      this.rebuild([segment], depth, hash);
    } else {
      const upperCount = segment.countUpper();
      const lower = Segment.forCount(depth + 1, count - upperCount);
      const upper = Segment.forCount(depth + 1, upperCount);
      segment.copyTo(lower, upper);
      if (depth === this.depth) this.setDirectory(this.directory.flatMap((one) => [one, one]));
      const bit = 1 << (31 - depth);
      this.install(lower, hash & ~bit);
      this.install(upper, hash | bit);
    }
    return this.segmentOf(hash);
  }

  private shrink(segment: Segment, hash: number): void {
    const { depth, count } = segment;
    const sibling = depth > 0 ? this.segmentOf(hash ^ (1 << (32 - depth))) : undefined;
    if (sibling?.depth !== depth || count + sibling.count > MOST_SLOTS / 4)
      return this.rebuild([segment], depth, hash);
    this.rebuild([segment, sibling], depth - 1, hash);
    if (depth === this.depth && this.directory.every((one) => one.depth < depth)) {
      this.setDirectory(this.directory.filter((_, place) => place % 2 === 0));
    }
  }

  /** Puts one segment of the right size in the place of these. */
  private rebuild(segments: Segment[], depth: number, hash: number): void {
    const fresh = Segment.forCount(
      depth,
      segments.reduce((sum, { count }) => sum + count, 0),
    );
    for (const segment of segments) segment.copyTo(fresh);
    this.install(fresh, hash);
  }

  /** Has it serve all the hashes that begin as this one does. */
  private install(segment: Segment, hash: number): void {
    const places = 1 << (this.depth - segment.depth);
    const first = this.placeOf(hash) & -places;
    this.directory.fill(segment, first, first + places);
    this.slotsByPlace.fill(segment.slots, first, first + places);
  }
}
