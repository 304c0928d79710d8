import { expect, test } from '@jest/globals';
import { spread } from '@rast/nats/internal';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';

const boardOf = (members, holders, declined = {}) =>
  new Map(
    Array.from({ length: members }, (_, index) => {
      const claims = holders.flatMap((holder, partition) =>
        holder === index + 1 ? [[partition, 1]] : [],
      );
      return [index + 1, { state: 'in', claims, declined: declined[index + 1] ?? [] }];
    }),
  );

test('any holdings are evened out with the fewest moves, and then stay', () => {
  const holdings = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength: 40 });
  const property = fc.property(fc.integer({ min: 1, max: 8 }), holdings, (members, holders) => {
    const targets = spread(holders.length, boardOf(members, holders));
    const sizesIn = (list) =>
      [...boardOf(members, list).values()]
        .map(({ claims }) => claims.length)
        .sort((one, other) => other - one);
    const even = sizesIn(holders).map(
      (_, rank) => Math.floor(holders.length / members) + Number(rank < holders.length % members),
    );
    expect(sizesIn(targets)).toEqual(even);
    const mayStay = sizesIn(holders).reduce(
      (sum, size, rank) => sum + Math.min(size, even[rank]),
      0,
    );
    expect(targets.filter((target, partition) => target === holders[partition])).toHaveLength(
      mayStay,
    );
    expect(spread(holders.length, boardOf(members, targets))).toEqual(targets);
  });
  fc.assert(property, SEEDED);
});

test('a partition goes to no member that has declined it', () => {
  expect(spread(4, boardOf(2, [1, 1, 0, 0], { 1: [0, 1, 2, 3], 2: [3] }))).toEqual([
    2,
    2,
    2,
    undefined,
  ]);
});

test('a member that has declined a partition takes none from another, but takes those that are free', () => {
  expect(spread(4, boardOf(2, [0, 1, 2, 2], { 1: [0] }))).toEqual([2, 1, 2, 2]);
  expect(spread(4, boardOf(2, [2, 0, 2, 2], { 1: [0] }))).toEqual([2, 1, 2, 2]);
});
