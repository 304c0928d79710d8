import { expect, test } from '@jest/globals';
import { assign } from '@rast/nats/internal';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';

const membersOf = (members, owners, declined = {}) =>
  new Map(
    Array.from({ length: members }, (_, index) => {
      const claims = owners.flatMap((owner, partition) =>
        owner === index + 1 ? [[partition, 1]] : [],
      );
      return [index + 1, { state: 'in', claims, declined: declined[index + 1] ?? [] }];
    }),
  );

test('any assignment is evened out with the fewest moves, and then stays', () => {
  const ownerLists = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength: 40 });
  const property = fc.property(fc.integer({ min: 1, max: 8 }), ownerLists, (members, owners) => {
    const targets = assign(owners.length, membersOf(members, owners));
    const sizesIn = (list) =>
      [...membersOf(members, list).values()]
        .map(({ claims }) => claims.length)
        .sort((one, other) => other - one);
    const even = sizesIn(owners).map(
      (_, rank) => Math.floor(owners.length / members) + Number(rank < owners.length % members),
    );
    expect(sizesIn(targets)).toEqual(even);
    const mayStay = sizesIn(owners).reduce(
      (sum, size, rank) => sum + Math.min(size, even[rank]),
      0,
    );
    expect(targets.filter((target, partition) => target === owners[partition])).toHaveLength(
      mayStay,
    );
    expect(assign(owners.length, membersOf(members, targets))).toEqual(targets);
  });
  fc.assert(property, SEEDED);
});

test('a partition goes to no member that has declined it', () => {
  expect(assign(4, membersOf(2, [1, 1, 0, 0], { 1: [0, 1, 2, 3], 2: [3] }))).toEqual([
    2,
    2,
    2,
    undefined,
  ]);
});

test('a member that has declined a partition takes none from another, but takes those that are free', () => {
  expect(assign(4, membersOf(2, [0, 1, 2, 2], { 1: [0] }))).toEqual([2, 1, 2, 2]);
  expect(assign(4, membersOf(2, [2, 0, 2, 2], { 1: [0] }))).toEqual([2, 1, 2, 2]);
});
