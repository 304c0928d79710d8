/**
 * The names that rotation gives to a log.
 *
 * A suffix, as in `app.log.1`, is taken for proof of rotation. An infix, as in `app.1.log`, only suggests it.
 */
import { basename } from 'node:path';

/** A number or a date, and perhaps `.gz`. */
const SUFFIX = /(\.\d{1,3}|[-._]\d{4}-?\d\d-?\d\d[-_T\d]*)(\.gz)?$/;
/** A date or a number, then the extension, and perhaps `.gz`. */
const INFIX =
  /([-._]?)(?:((?:\d{8}|\d{4}-\d\d|\d\d-\d\d-\d{4})[-._T\d]*)|\d{1,3})(\.(?!gz$)[A-Za-z]+)(\.gz)?$/;

export interface Infix {
  /** The path without it. */
  readonly original: string;
  /** Matches the files that are named in the same way. */
  readonly pattern: string;
  /** As in `worker-1.log` and `worker1.log`, which are as often the logs of other processes. */
  readonly isBareNumber: boolean;
}

export function infixOf(path: string): Infix | undefined {
  const match = INFIX.exec(path);
  if (match === null) return undefined;
  const [, separator, date, extension, packed] = match;
  const stem = path.slice(0, match.index);
  return {
    original: stem + extension,
    pattern: `${stem}${separator}${date ? '[0-9][0-9]' : '[0-9]'}*${extension}*`,
    isBareNumber: !date && !packed && separator !== '.',
  };
}

export const withoutSuffix = (name: string): string => name.replace(SUFFIX, '');

export const isRotatedName = (path: string): boolean => SUFFIX.test(path);

export function isRotationOf(copy: string, path: string): boolean {
  if (copy !== path && withoutSuffix(copy) === path) return true;
  const infix = infixOf(copy);
  return infix?.original === path && !infix.isBareNumber;
}

/** What the names of a file's copies start with, unless they have an infix. */
export const stemOf = (path: string): string => withoutSuffix(basename(path));

/** Whether the first is named after the second. */
export const isKin = (copy: string, path: string): boolean =>
  basename(copy).startsWith(stemOf(path)) || isRotationOf(basename(copy), basename(path));
