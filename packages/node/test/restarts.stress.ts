// It takes over a minute, so it is not part of `npm test`: run `npm run test:stress`.
import { expect, test } from '@jest/globals';
import { program } from './support.ts';

test('a thousand starts and stops leak neither threads nor memory', async () => {
  const { stdout, stderr } = await program('restarts', { timeoutMs: 280_000 });
  const { early, late } = JSON.parse(stdout);
  expect([stderr, late.threads, late.files]).toEqual(['', early.threads, early.files]);
  expect(late.heapMb - early.heapMb).toBeLessThan(2);
  expect(late.residentMb - early.residentMb).toBeLessThan(50);
}, 300_000);
