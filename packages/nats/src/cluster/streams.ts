/** The streams of a cluster. An address is a partition, or minus a member's number. */

/** A member's number is the sequence of its entry here. */
export const JOINS = 'joins';
export const MEMBERSHIP_LOG = 'board';
/** The stream of a `jetStreamStore`, which is no part of a cluster. */
export const STORE = 'checkpoints';

export const logOf = (partition: number): string => `log-${partition}`;
export const inputOf = (address: number): string =>
  address >= 0 ? `inbox-${address}` : `answers-${-address}`;

/** What is known of a member is kept this long after it was last heard of. */
export const REMEMBER_MS: number = 24 * 3_600_000;
