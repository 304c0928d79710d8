/** Gives all `Heap` objects of one memory on one thread the same segments and free lists. */
import { isMainThread } from 'node:worker_threads';
import type { SharedMemory } from '@rast/atomics';
import { ThreadHeap } from './thread-heap.js';

const attached = new Map<string, { heap: ThreadHeap; users: number }>();
const forgotten = new FinalizationRegistry(release);
let leavesOnExit = false;

export function attach(memory: SharedMemory, user: object): ThreadHeap {
  const entry = attached.get(memory.id) ?? { heap: new ThreadHeap(memory), users: 0 };
  attached.set(memory.id, entry);
  entry.users++;
  forgotten.register(user, memory.id, user);
  if (!isMainThread && !leavesOnExit) {
    leavesOnExit = true;
    process.once('exit', () => attached.forEach(({ heap }) => heap.leave()));
  }
  return entry.heap;
}

export function detach(memory: SharedMemory, user: object): void {
  forgotten.unregister(user);
  release(memory.id);
}

function release(id: string): void {
  const entry = attached.get(id)!;
  if (--entry.users > 0) return;
  attached.delete(id);
  entry.heap.leave();
}
