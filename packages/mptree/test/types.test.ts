import { expect, test } from '@jest/globals';
import { typeErrorsIn } from '@rast/testing/compiler';

test('each mistake is a compile error, and its correct twin is not', () => {
  const files = ['types', 'service-types'].map(
    (name) => new URL(`fixtures/${name}.ts`, import.meta.url),
  );
  expect(typeErrorsIn(files)).toEqual([]);
});
