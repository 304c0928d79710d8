/** Deliberate bugs, which show that each of the checker's detectors can fail a run. */
export interface Fault {
  readonly name: string;
  /** A built file, as package/file. */
  readonly file: string;
  /** Text that occurs there exactly once. */
  readonly find: string;
  readonly replace: string;
  /** The scenario that must catch it, and how. */
  readonly scenario: string;
  readonly expected: RegExp;
}

export const FAULTS: readonly Fault[] = [
  {
    name: 'pop-clears-its-slot',
    file: 'lfqueue/slot-queue.js',
    find: 'index, index + 1) === index) {',
    replace: 'index, index + 1) === index) { memory.exchangePair(slotOf(node, index), EMPTY, 0);',
    scenario: 'queue-1-two-producers',
    expected: /not linearizable/,
  },
  {
    name: 'failed-tail-cas-is-ignored',
    file: 'lfqueue/slot-queue.js',
    find: 'this.#slots = slotsPerNode;',
    // The second look at the tail within one advance finds that it has moved on, though it has not.
    replace: `this.#slots = slotsPerNode;
      const [nodes, { memory }] = [this.#nodes, heap];
      const [advance, loadPair] = [nodes.advance, memory.loadPair];
      nodes.advance = (source, from, to) => {
        let looks = 0;
        if (source === this.#tail) memory.loadPair = (at) => (looks++ === 0 ? loadPair(at) : 0);
        try { return advance.call(nodes, source, from, to); } finally { memory.loadPair = loadPair; }
      };`,
    scenario: 'queue-1-tail-counter',
    expected: /livelock|not lock-free/,
  },
  {
    name: 'no-copy-promise-is-sent-twice',
    file: 'lfqueue/counted-nodes.js',
    find: 'this.#promiseNoCopy(from, copies);',
    replace: 'this.#promiseNoCopy(from, copies); this.#promiseNoCopy(from, 0);',
    scenario: 'queue-2-both-ways',
    expected: /use after free|leak/,
  },
  {
    name: 'pop-does-not-help-the-tail',
    file: 'lfqueue/slot-queue.js',
    find: 'nodes.advance(this.#tail, node, next);\n            if (nodes',
    replace: 'if (nodes',
    scenario: 'queue-1-stalled-pusher',
    expected: /livelock|not lock-free/,
  },
  {
    name: 'first-node-has-three-sources',
    file: 'lfqueue/slot-queue.js',
    find: 'allocate(SOURCES - 1)',
    replace: 'allocate(SOURCES)',
    scenario: 'queue-2-close',
    expected: /leak/,
  },
  {
    name: 'node-is-freed-while-guarded',
    file: 'lfqueue/counted-nodes.js',
    find: 'sources + sourcesDelta === 0 && internal === 0',
    replace: 'sources + sourcesDelta === 0',
    scenario: 'queue-1-two-consumers',
    expected: /use after free/,
  },
  {
    name: 'element-is-freed-twice',
    file: 'lfqueue/elements.js',
    find: 'finally {\n            this.#heap.free(first);',
    replace: 'finally { this.#heap.free(first); this.#heap.free(first);',
    scenario: 'queue-2-both-ways',
    expected: /double free/,
  },
  {
    name: 'sleeper-does-not-look-again',
    file: 'atomics/signal.js',
    find: 'if (condition())\n                return true;\n            const leftMs = timeLeft(deadline);\n            if (leftMs <= 0)\n                return false;\n            this.#memory.wait(',
    replace: 'const leftMs = timeLeft(deadline); this.#memory.wait(',
    scenario: 'signal-turns',
    expected: /lost wake-up/,
  },
  {
    name: 'unlock-wakes-nobody',
    file: 'atomics/mutex.js',
    find: 'exchange(this.#pointer, FREE) === CONTENDED',
    replace: 'exchange(this.#pointer, FREE) === HELD',
    scenario: 'mutex',
    expected: /deadlock/,
  },
  {
    name: 'reader-waits-for-the-writer',
    file: 'timers/timer-totals.js',
    find: 'if (this.#memory.load(this.#pointer) === version)',
    replace:
      'while (this.#loadDouble(this.#copyOf(version + 1)) > totals.count && this.#memory.load(this.#pointer) === version) this.#memory.wait(this.#pointer, version, 1);' +
      'if (this.#memory.load(this.#pointer) === version)',
    scenario: 'timer-totals',
    expected: /not lock-free/,
  },
  {
    name: 'segment-claim-is-not-atomic',
    file: 'allocator/segment-pool.js',
    find: 'this.#memory.compareExchange(word, bits, bits | mask)',
    replace: '(this.#memory.or(word, mask), bits)',
    scenario: 'heap-segment-claim',
    expected: /overlap|overwritten|corrupted/,
  },
  {
    name: 'remote-free-is-not-atomic',
    file: 'allocator/arenas.js',
    find: 'this.#memory.compareExchange(stack, top, block)',
    replace: 'this.#memory.load(stack); if (found === top) this.#memory.store(stack, block)',
    scenario: 'heap-remote-free',
    expected: /leak/,
  },
  {
    name: 'lease-does-not-read-again',
    file: 'arcswap/reader.js',
    find: 'memory.store(this.#debts + slot * 4, block);',
    replace:
      'memory.store(this.#debts + slot * 4, this.#read());' +
      'this.#freeSlots &= ~(1 << slot); return true;',
    scenario: 'arcswap-lease',
    expected: /use after free|not linearizable/,
  },
  {
    name: 'writer-does-not-pay-debts',
    file: 'arcswap/writer.js',
    find: 'if (memory.load(debt) !== old)',
    replace: 'if (true)',
    scenario: 'arcswap-slots-full',
    expected: /use after free/,
  },
  {
    name: 'writer-does-not-wait',
    file: 'arcswap/writer.js',
    find: 'return this.#underLock(records);',
    replace: 'return [];',
    scenario: 'arcswap-lock',
    expected: /use after free|not linearizable/,
  },
  {
    name: 'thread-promises-twice',
    file: 'sharder/shadow-paging.js',
    find: 'isSettled && !this.hasPromised && ',
    replace: 'isSettled && ',
    scenario: 'sharder-swap',
    expected: /in transit|two threads|deadlock/,
  },
  {
    name: 'shard-is-taken-without-lock',
    file: 'sharder/shadow-paging.js',
    find: 'if (board.lockOf(shard).tryLock()) {',
    replace: 'if (board.lockOf(shard).tryLock() || true) {',
    scenario: 'sharder-swap',
    expected: /two threads/,
  },
  {
    name: 'ledger-sums-begun-first',
    file: 'mptree/ledger.js',
    find: 'const ended = this.#sum(ENDED_OFFSET);',
    replace:
      "const begun = this.#sum(0); return this.#sum(ENDED_OFFSET) === begun ? 'idle' : 'busy';",
    scenario: 'node-ledger',
    expected: /idle while work is left/,
  },
  {
    name: 'batch-ends-before-its-output',
    file: 'mptree/shard.js',
    find: '#settle() {',
    replace: '#settle() { this.#reader.settle(false);',
    scenario: 'node-idle',
    expected: /idle while work is left/,
  },
  {
    name: 'sender-does-not-look-again',
    file: 'mptree/gauge.js',
    find: 'return this.isFull() ? ticket : HAS_ROOM;',
    replace: 'return ticket;',
    scenario: 'node-back-pressure',
    expected: /lost wake-up/,
  },
];
