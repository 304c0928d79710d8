/**
 * State in the form in which it goes from thread to thread. Checkpoints hold it too, so it must stay readable.
 *
 * A structured clone of the state itself would write a string again for each reference to it, box
 * every fraction in an array, and list the indices of an array that was ever preallocated. So the
 * state is flattened first, and the clone copies only the result.
 *
 * Each value, in depth-first order, starts with a word:
 *
 *   31          4     0
 *   | argument  | tag |
 *
 * An argument that does not fit is written as all ones, and follows in a word of its own.
 *
 *   tag          argument            what follows
 *   CONSTANT     index in CONSTANTS
 *   INTEGER      the 32-bit integer
 *   DOUBLE                           a double
 *   TEXT         index in `texts`
 *   REFERENCE    an object's number
 *   RECORD       how many keys       a word for each key (index in `texts`), then the values
 *   DICTIONARY   how many keys       key, value, ...
 *   INTEGERS     length              a word for each element; named properties
 *   DOUBLES      length              a double for each element; named properties
 *   ELEMENTS     length              the elements; named properties
 *   HOLEY        length              a word (how many), then word (index), value, ...; named properties
 *   MAP          size                key, value, ...
 *   SET          size                the members
 *   DATE                             a double
 *   REGEXP                           source, flags
 *   BINARY       index in `binaries`
 *
 * Named properties are a word (how many), then key, value, ... Objects are numbered from 0 in the
 * order in which they start. Doubles are kept apart from the words, in a list of their own.
 */
export const CONSTANT = 0;
export const INTEGER = 1;
export const DOUBLE = 2;
export const TEXT = 3;
export const REFERENCE = 4;
export const RECORD = 5;
export const DICTIONARY = 6;
export const INTEGERS = 7;
export const DOUBLES = 8;
export const ELEMENTS = 9;
export const HOLEY = 10;
export const MAP = 11;
export const SET = 12;
export const DATE = 13;
export const REGEXP = 14;
export const BINARY = 15;

export const TAG_BITS = 4;
export const TAG_MASK: number = (1 << TAG_BITS) - 1;
export const LONG_ARGUMENT: number = -1 >>> TAG_BITS;

export const CONSTANTS: readonly unknown[] = [undefined, null, false, true];

/** An object with more keys is a DICTIONARY. V8 too gives up on a fixed layout at about this many. */
export const MAX_RECORD_KEYS = 127;

/** Packed state. It refers to the buffers of the original, so clone it before that changes. */
export interface Packed {
  readonly words: readonly Int32Array[];
  readonly doubles: readonly Float64Array[];
  /** Each string and each bigint, once; the short keys of one large Map may be there twice. */
  readonly texts: readonly (string | bigint)[];
  /** Buffers and their views, which a structured clone copies well. */
  readonly binaries: readonly object[];
  readonly objectCount: number;
}
