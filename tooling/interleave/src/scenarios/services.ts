/** Going idle with timers, and with concurrent handlers. */
import { defineTree, edge, t } from '@rast/mptree';
import { Wiring } from '@rast/mptree/internal';
import type { Scenario } from '../scenario.js';
import { finish, nodeScenario } from './node-rig.js';

const tree = defineTree({
  in: edge('host', 'relay', t.bool, { key: () => 0 }),
  on: edge('relay', 'sink', t.bool),
});
const sink = tree.processor('sink', { receive: { on: (_, { data }) => finish(data) } });

const timed = tree.processor('relay', {
  receive: { in: (_, { timers }) => timers.set(0, 1) },
  onTimer: (_, { send }) => send.on(true),
});

const concurrent = tree.processor('relay', {
  concurrency: 2,
  state: () => ({ seen: 0 }),
  // Only the last sends, or the sink's turn for the first would flush for it.
  receive: {
    in: async (_, { send, state, data }) =>
      (await ++state.seen) < 2 ? finish(data) : send.on(true),
  },
});

export const SERVICES: Scenario[] = [
  nodeScenario('node-timer', {
    threads: 1,
    messages: 1,
    wiring: new Wiring(tree as never, [timed, sink]),
    async run({ send, port, setTime }) {
      send(true);
      port.flush();
      setTime(1);
    },
    isLong: true,
  }),
  nodeScenario('node-concurrency', {
    threads: 1,
    messages: 2,
    wiring: new Wiring(tree as never, [concurrent, sink]),
    isLong: true,
  }),
];
