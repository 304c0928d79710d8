/** Edges to the host, calls, cycles, and a shard that moves while it has work. */
import assert from 'node:assert/strict';
import { defineTree, edge, t } from '@rast/mptree';
import { Wiring } from '@rast/mptree/internal';
import type { Scenario } from '../scenario.js';
import { finish, nodeScenario, type Program } from './node-rig.js';

/** One shard, which passes each message back to the host and answers a call with its count. */
function echoWiring(): Wiring {
  const tree = defineTree({
    in: edge('host', 'echo', t.bool),
    ask: edge('host', 'echo', t.bool, { reply: t.u8 }),
    out: edge('echo', 'host', t.bool),
  });
  return new Wiring(tree as never, [
    tree.processor('echo', {
      state: () => ({ count: 0 }),
      receive: {
        in: (message, { state, send }) => (state.count++, send.out(message)),
        ask: (_, { state }) => state.count,
      },
    }),
  ]);
}

/** Each message goes there, back and there again. */
function cycleWiring(): Wiring {
  const tree = defineTree({
    in: edge('host', 'front', t.bool),
    there: edge('front', 'back', t.bool),
    again: edge('back', 'front', t.bool),
  });
  return new Wiring(tree as never, [
    tree.processor('front', {
      receive: { in: (_, { send }) => send.there(true), again: (_, { send }) => send.there(false) },
    }),
    tree.processor('back', {
      receive: { there: (isFirst, { send, data }) => (isFirst ? send.again(true) : finish(data)) },
    }),
  ]);
}

/** One shard that checks its messages' order against its state, and tells the host of each. */
function counterWiring(): Wiring {
  const tree = defineTree({
    in: edge('host', 'counter', t.u8),
    out: edge('counter', 'host', t.u8),
  });
  return new Wiring(tree as never, [
    tree.processor('counter', {
      state: () => ({ next: 0 }),
      receive: {
        in(number, { state, send, data, thread }) {
          assert.equal(number, state.next++, 'a message was lost, repeated or overtaken');
          finish(data);
          send.out(thread);
        },
      },
    }),
  ]);
}

async function settle<Result>(program: Program, promise: Promise<Result>): Promise<Result> {
  let isSettled = false;
  void promise.then(() => (isSettled = true));
  await program.pumpUntil(() => isSettled);
  return promise;
}

/** On the host's thread, for the schedule under way. */
let sharedCall: Promise<unknown>;

export const ROUTES: Scenario[] = [
  nodeScenario('node-to-host', {
    wiring: echoWiring(),
    threads: 1,
    messages: 1,
    highWaterBytes: 1,
    onOut: ({ data }) => finish(data),
    async run({ send, data, pumpUntil }) {
      send(true);
      await pumpUntil(() => finish(data, 0) === 1);
    },
  }),
  nodeScenario('node-call', {
    wiring: echoWiring(),
    threads: 1,
    messages: 0,
    onOut: assert.fail as never,
    run: async (program) => assert.equal(await settle(program, program.call(true)), 0),
  }),
  // The handler's own message fills the host's inbox, which holds up the shard that it calls.
  nodeScenario('node-handler-calls', {
    wiring: echoWiring(),
    threads: 1,
    messages: 1,
    highWaterBytes: 1,
    isLong: true,
    onOut: async ({ call, data }) => finish(data, (await call(true)) as number),
    run: async ({ send }) => send(true),
  }),
  // The same, but nothing shows that the handler needs the call, so the ceiling has to rise.
  nodeScenario('node-handler-shares-a-call', {
    wiring: echoWiring(),
    threads: 1,
    messages: 2,
    highWaterBytes: 1,
    isLong: true,
    onOut: async ({ data }) => (assert.equal(await sharedCall, 2), finish(data)),
    async run({ send, call, port }) {
      send(true);
      port.flush();
      send(true);
      port.flush();
      sharedCall = call(true);
    },
  }),
  nodeScenario('node-cycle', {
    wiring: cycleWiring(),
    threads: 1,
    messages: 1,
    highWaterBytes: 1,
    isLong: true,
  }),
  nodeScenario('node-cycle-two-workers', {
    wiring: cycleWiring(),
    threads: 2,
    messages: 2,
    highWaterBytes: 1,
    isLong: true,
  }),
  nodeScenario('node-move', {
    wiring: counterWiring(),
    threads: 2,
    messages: 6,
    highWaterBytes: 1,
    moves: true,
    isLong: true,
    onOut() {},
    async run({ send, port, pumpUntil }) {
      for (let number = 0; number < 5; number++) send(number);
      await pumpUntil(() => !port.pressure.holdsSources);
      send(5);
    },
  }),
];
