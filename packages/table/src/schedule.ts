/**
 * A time for each key, of which the earliest is always at hand.
 *
 * The keys are in a store, each with its node's place in a binary heap for its value. A node is three
 * doubles, `| time | order | address |`; the order is that of setting, and breaks ties. So a million
 * times make no objects, and move between threads as a table does.
 */
import { allocateWords, ifMemoryAllows } from './buffers.js';
import { Cursor } from './cursor.js';
import type { TableKey } from './keys.js';
import { NO_ADDRESS, PLACE_MASK } from './page.js';
import { restoreStore, type Saved, saveStore, trackStore } from './saving.js';
import { Store, type StoreImage } from './store.js';

const ORDER = 1;
const ADDRESS = 2;
const NODE_LENGTH = 3;
const FEWEST_NODES = 16;

/** As a checkpoint has a key's time and order: two doubles. */
const savedValue = new Float64Array(2);
const savedWords = new Int32Array(savedValue.buffer);

/** A schedule between threads. Its buffers travel beside it, in a list. */
export interface ScheduleImage {
  readonly store: StoreImage;
  readonly nodes: number;
  readonly nextOrder: number;
}

export class Schedule {
  private readonly store = new Store((_, page, at) => {
    this.nodes[NODE_LENGTH * page.words[page.valueAt(at) >> 2]! + ADDRESS] = page.addressOf(at);
  });
  private nodes = new Float64Array(0);
  private nextOrder = 0;

  get size(): number {
    return this.store.size;
  }

  /** Infinity if there is none. */
  get earliest(): number {
    return this.store.size === 0 ? Infinity : this.nodes[0]!;
  }

  /** There must be one. */
  get earliestKey(): TableKey {
    const address = this.nodes[ADDRESS]!;
    return this.store.log.pageOf(address).keyAt(address & PLACE_MASK);
  }

  get(key: TableKey): number | undefined {
    const address = this.store.find(key);
    return address === NO_ADDRESS ? undefined : this.nodes[NODE_LENGTH * this.placeOf(address)];
  }

  set(key: TableKey, time: number, order: number = this.nextOrder++): void {
    const { store } = this;
    const address = store.find(key);
    if (address !== NO_ADDRESS) {
      store.noteChange();
      return this.sift(this.placeOf(address), time, order, address);
    }
    const { size } = store;
    if (NODE_LENGTH * size === this.nodes.length)
      this.setCapacity(Math.max(2 * size, FEWEST_NODES));
    this.sift(size, time, order, store.put(4));
  }

  delete(key: TableKey): boolean {
    const { store, nodes } = this;
    const address = store.find(key);
    if (address === NO_ADDRESS) return false;
    const place = this.placeOf(address);
    store.remove();
    const last = NODE_LENGTH * store.size;
    if (place < store.size)
      this.sift(place, nodes[last]!, nodes[last + ORDER]!, nodes[last + ADDRESS]!);
    if (store.size >= FEWEST_NODES && 4 * last < nodes.length)
      ifMemoryAllows(() => this.setCapacity(2 * store.size));
    return true;
  }

  /** Adds its buffers to the list, and stays as it is. */
  toImage(buffers: ArrayBuffer[]): ScheduleImage {
    const nodes = buffers.push(this.nodes.buffer) - 1;
    return { store: this.store.toImage(buffers), nodes, nextOrder: this.nextOrder };
  }

  /** For a schedule that has not been used. */
  load(image: ScheduleImage, buffers: readonly ArrayBuffer[]): void {
    this.store.load(image.store, buffers);
    this.nodes = new Float64Array(buffers[image.nodes]!);
    this.nextOrder = image.nextOrder;
  }

  /** For a schedule that has not been used: takes what the saves gave, and starts to note changes. */
  restore(bytes: Uint8Array): void {
    const saved = new Store();
    restoreStore(saved, bytes);
    const cursor = new Cursor(saved.log);
    for (let address; (address = cursor.next()) !== NO_ADDRESS;) {
      const [page, at] = [saved.log.pageOf(address), address & PLACE_MASK];
      const [{ view }, value] = [page.space, page.valueAt(at)];
      const order = view.getFloat64(value + 8, true);
      this.set(page.keyAt(at), view.getFloat64(value, true), order);
      this.nextOrder = Math.max(this.nextOrder, order + 1);
    }
    trackStore(this.store, bytes.length);
  }

  /** What has changed since `restore` or the last save, if anything has. */
  save(): Saved | undefined {
    return saveStore(this.store, {
      extraWords: savedWords.length - 1,
      valueOf: (page, at) => {
        const node = NODE_LENGTH * page.words[page.valueAt(at) >> 2]!;
        savedValue[0] = this.nodes[node]!;
        savedValue[1] = this.nodes[node + ORDER]!;
        return savedWords;
      },
    });
  }

  /** Writes a node where it belongs, starting from a place that is free. */
  private sift(from: number, time: number, order: number, address: number): void {
    const { size } = this.store;
    let place = from;
    while (place > 0 && !this.isBefore((place - 1) >> 1, time, order)) {
      place = this.pull((place - 1) >> 1, place);
    }
    for (let child; (child = 2 * place + 1) < size; place = this.pull(child, place)) {
      const at = NODE_LENGTH * child;
      if (child + 1 < size && this.isBefore(child + 1, this.nodes[at]!, this.nodes[at + ORDER]!))
        child++;
      if (!this.isBefore(child, time, order)) break;
    }
    this.write(place, time, order, address);
  }

  private isBefore(place: number, time: number, order: number): boolean {
    const own = this.nodes[NODE_LENGTH * place]!;
    return own < time || (own === time && this.nodes[NODE_LENGTH * place + ORDER]! < order);
  }

  /** Moves a node to a free place, and returns the place that this frees. */
  private pull(from: number, to: number): number {
    const { nodes } = this;
    const at = NODE_LENGTH * from;
    this.write(to, nodes[at]!, nodes[at + ORDER]!, nodes[at + ADDRESS]!);
    return from;
  }

  private write(place: number, time: number, order: number, address: number): void {
    const { nodes } = this;
    const at = NODE_LENGTH * place;
    nodes[at] = time;
    nodes[at + ORDER] = order;
    nodes[at + ADDRESS] = address;
    const page = this.store.log.pageOf(address);
    page.words[page.valueAt(address & PLACE_MASK) >> 2] = place;
  }

  private placeOf(address: number): number {
    return this.store.log.pageOf(address).words[this.store.valueAt(address) >> 2]!;
  }

  private setCapacity(capacity: number): void {
    const nodes = new Float64Array(allocateWords(2 * NODE_LENGTH * capacity).buffer);
    nodes.set(this.nodes.subarray(0, NODE_LENGTH * this.store.size));
    this.nodes = nodes;
  }
}
