import { setImmediate as nextTurn } from 'node:timers/promises';

/** Runs the tree until only what the test itself holds up is left. */
export async function settle(runner) {
  do await nextTurn();
  while (runner.run() > 0);
}

/** Lets a test decide when each async handler ends. */
export function gates() {
  const open = new Map();
  return {
    pass: (name) => new Promise((resolve, reject) => open.set(name, { resolve, reject })),
    get waiting() {
      return [...open.keys()];
    },
    release(name, value) {
      open.get(name).resolve(value);
      open.delete(name);
    },
    fail(name, error) {
      open.get(name).reject(error);
      open.delete(name);
    },
  };
}
