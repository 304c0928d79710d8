import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { layers } from '../layers.js';

const root = fileURLToPath(new URL('../../../', import.meta.url));

/** The rule's complaints, if this file of mptree had only this import. */
const complaintsOf = (file, target) =>
  new Linter({ cwd: root })
    .verify(
      `import type { Some } from '${target}';`,
      [layers, { languageOptions: { parser: ts.parser } }],
      `${root}packages/mptree/src/${file}`,
    )
    .map(({ message }) => message);

test('a folder may import from a lower one, and from its own', () => {
  expect(complaintsOf('host/host.ts', '../plan/wiring.js')).toEqual([]);
  expect(complaintsOf('plan/wiring.ts', './topology.js')).toEqual([]);
});

test.each([
  ['a higher folder', 'plan/wiring.ts', '../host/host.js', 'host/host.ts is in a higher layer'],
  ['a file at the top', 'host/host.ts', '../index.js', 'index.ts is in a higher layer'],
  [
    'a cycle of files',
    'plan/topology.ts',
    './keys.js',
    'cycle: plan/keys.ts, plan/wiring.ts, plan/topology.ts',
  ],
  ['a folder with no layer', 'new/one.ts', '../plan/wiring.js', 'Give new a place'],
])('%s is refused, also for a type', (_, file, target, complaint) => {
  expect(complaintsOf(file, target)).toEqual([expect.stringContaining(complaint)]);
});
