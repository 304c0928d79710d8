import { expect, test } from '@jest/globals';
import { runScript } from '@rast/testing';

test('a message sent after a store never sees an older shared value', async () => {
  const { code, stdout } = await runScript(new URL('../dist/routing/main.js', import.meta.url));
  const { tables, blue = 0, green } = JSON.parse(stdout);
  expect([code, tables, blue + green]).toEqual([0, 1000, 1_000_000]);
});
