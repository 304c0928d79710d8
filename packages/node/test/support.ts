import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach } from '@jest/globals';
import { runScript } from '@rast/testing';
import { startLab } from './fixtures/lab.js';

const nodes = [];
afterEach(() => Promise.allSettled(nodes.splice(0).map((node) => node.stop({ timeoutMs: 2000 }))));

/** Has a node stopped after the test, however that goes. */
export const track = (node) => (nodes.push(node), node);

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** An empty folder, until the file's tests are over. */
export const freshFolder = () => folders[folders.push(mkdtempSync(join(tmpdir(), 'rast-'))) - 1];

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
