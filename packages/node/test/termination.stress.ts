import { expect, test } from '@jest/globals';
import { runScript } from '@rast/testing';

test('ending workers as they open gzipped files does not abort the process', async () => {
  const { code, stderr } = await runScript(new URL('fixtures/inflating.js', import.meta.url), {
    timeoutMs: 110_000,
  });
  expect([code, stderr.match(/Assertion failed.*/)]).toEqual([0, null]);
}, 120_000);
