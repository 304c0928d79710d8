import { afterEach } from '@jest/globals';
import { runScript } from '@rast/testing';
import { startLab } from './fixtures/lab.js';

const nodes = [];
afterEach(() => Promise.allSettled(nodes.splice(0).map((node) => node.stop({ timeoutMs: 2000 }))));

/** Has a node stopped after the test, however that goes. */
export const track = (node) => (nodes.push(node), node);

export async function lab(options) {
  const started = await startLab(options);
  track(started.node);
  return started;
}

/** Runs one of fixtures/programs.js in a process of its own. */
export const program = (name, options = {}) =>
  runScript(new URL('fixtures/programs.js', import.meta.url), {
    ...options,
    args: [name, ...(options.args ?? [])],
  });
