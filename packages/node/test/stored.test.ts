// What a release has stored must open in every later one. Never rewrite a directory in fixtures/stored.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import { app, KEYS, laterApp, layOut, richState } from './fixtures/stored/program.js';
import { freshFolder } from './support.ts';

const shown = (value) => inspect(value, { depth: null, showHidden: true });

test.each([
  ['format-1', app],
  ['format-1-migrated', laterApp],
])('a directory of %s resumes whole', async (name, program) => {
  const data = freshFolder();
  const directory = join(data, 'state');
  cpSync(new URL(`fixtures/stored/${name}`, import.meta.url), directory, { recursive: true });
  layOut(data, true);
  const told = [];
  const receive = { told: (text) => void told.push(text) };
  for (const threads of [2, 1]) {
    await program.run({ threads, data, receive, checkpoints: { directory } }, async (node) => {
      await node.finished();
      const { state, things, ...rest } = await node.call.look(true);
      expect(shown(state)).toBe(shown(richState()));
      expect(state.views[0].buffer).toBe(state.views[1].buffer);
      expect(shown(things)).toBe(
        shown(KEYS.map((key, at) => [key, { place: at + 1, tags: ['x'] }])),
      );
      expect(rest).toEqual({ far: 1e15, rate: 2.5 });
      expect((await node.call.sum(true)).reduce((a, b) => a + b)).toBe(11_111);
    });
    expect(told).toEqual(['in flight']);
    expect(readFileSync(join(data, 'out'), 'utf8')).toBe('one\ntwo\nunwritten\nadded\n');
  }
});
