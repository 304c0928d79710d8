import { expect, test } from '@jest/globals';
import { typeErrorsIn } from '@rast/testing/compiler';

test('rows have the types of their codecs and fields', () => {
  expect(typeErrorsIn([new URL('fixtures/types.ts', import.meta.url)])).toEqual([]);
});
