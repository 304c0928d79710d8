import { expect, test } from '@jest/globals';
import { typeErrorsIn } from '@rast/testing/compiler';

test('each mistake is a compile error, and its correct twin is not', () => {
  expect(typeErrorsIn([new URL('fixtures/types.ts', import.meta.url)])).toEqual([]);
});
