// What every checkpoint store must do. A place is whatever names one store.
import { expect, test } from '@jest/globals';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { add, put, textsOf } from './support.ts';

/** `useAndDie` runs a process that opens the store, appends "+" to the part "runs", and kills itself. */
export function testStore({ fresh, storeAt, bytesAt, remove, useAndDie }) {
  async function read(place) {
    const store = storeAt(place);
    const parts = await store.open();
    await store.close();
    return textsOf(parts);
  }

  async function filled(...commits) {
    const place = fresh();
    const store = storeAt(place);
    await store.open();
    for (const changes of commits) await store.commit(changes);
    await store.close();
    return place;
  }

  test('any commits come back as they were made, across frames and compactions', async () => {
    const change = fc.record({
      part: fc.constantFrom('a', 'b', '../é 𝄞', ''),
      append: fc.boolean(),
      length: fc.constantFrom(0, 1, 5000, 1_100_000),
    });
    const property = fc.asyncProperty(fc.array(fc.array(change, { maxLength: 3 })), async (all) => {
      const model = {};
      const commits = all.map((changes, index) =>
        changes.map(({ part, append, length }) => {
          const text = 'abcdefghijklm'[index].repeat(length);
          model[part] = ((append && model[part]) || '') + text;
          if (model[part] === '') delete model[part];
          return (append ? add : put)(part, text);
        }),
      );
      expect(await read(await filled(...commits))).toEqual(model);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 20 });
  });

  test('a log stays near the size of its parts', async () => {
    const commits = Array.from({ length: 100 }, (_, n) => [put('a', `${n % 10}`.repeat(100_000))]);
    const place = await filled(...commits);
    expect(await bytesAt(place)).toBeLessThan(150_000);
    expect(await read(place)).toEqual({ a: '9'.repeat(100_000) });
  });

  test('a store can be opened again, and takes no commit while it is closed', async () => {
    const store = storeAt(fresh());
    for (const before of [{}, { a: '+' }]) {
      await expect(store.commit([add('a', 'early')])).rejects.toThrow('not open');
      expect(textsOf(await store.open())).toEqual(before);
      await store.commit([add('a', '+')]);
      await store.close();
    }
  });

  test('a second user is refused, in this process or another, and the first goes on', async () => {
    const place = fresh();
    const store = storeAt(place);
    await store.open();
    await expect(read(place)).rejects.toMatchObject({
      name: 'CheckpointError',
      code: 'ERR_RAST_CHECKPOINT_LOCKED',
    });
    expect((await useAndDie(place)).stderr).toMatch('in use by another node');
    await store.commit([put('a', 'first')]);
    await store.close();
    expect(await read(place)).toEqual({ a: 'first' });
  });

  test('a user that was killed keeps nobody out, and its commit is there', async () => {
    const place = fresh();
    expect((await useAndDie(place)).code).toBe(null);
    expect(await read(place)).toEqual({ runs: '+' });
  });

  test('a store that has been removed acknowledges nothing', async () => {
    const place = fresh();
    const store = storeAt(place);
    await store.open();
    await remove(place);
    await expect(store.commit([put('a', 'lost')])).rejects.toMatchObject({
      name: 'CheckpointError',
    });
    await store.close();
  });
}
