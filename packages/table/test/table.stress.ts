import { expect, test } from '@jest/globals';
import { runScript } from '@rast/testing';

test('a table holds more entries than a Map can', async () => {
  const script = new URL('fixtures/sizes.js', import.meta.url);
  expect(await runScript(script, { args: ['beyond a Map'], nodeFlags: ['--expose-gc'] })).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});
