import { expect, test } from '@jest/globals';
import { runScript } from '@rast/testing';

test('a scope that ends during a wait is let go, while its parent lives on', async () => {
  const script = new URL('fixtures/ended-scopes.js', import.meta.url);
  expect(await runScript(script, { nodeFlags: ['--expose-gc'] })).toEqual({
    code: 0,
    stdout: '0\n',
    stderr: '',
  });
});
