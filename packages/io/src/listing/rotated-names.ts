/**
 * The names that rotation gives to a log.
 *
 * A suffix, as in `app.log.1`, is taken for proof of rotation. An infix, as in `app.1.log`, only suggests it.
 */
import { basename } from 'node:path';
import { escaped } from './patterns.js';

/** A number or a date, and perhaps `.gz`. */
const SUFFIX = /(\.\d{1,3}|[-._]\d{4}-?\d\d-?\d\d[-_T\d]*)(\.gz)?$/;
/** Matches before each date or number that leads up to the extension, and perhaps `.gz`. */
const INFIX =
  /(?=(__|[-._]|(?<![-._\d]))(?:(\d{8}|\d{4}-\d\d|\d\d-\d\d-\d{4})[-._T\d]*|\d{1,3})(\.(?!gz$)[A-Za-z]+)(\.gz)?$)/g;

export interface Infix {
  /** The path without the infix. */
  readonly original: string;
  /** Matches the files that are named in the same way. */
  readonly pattern: string;
  /** As in `worker-1.log` and `worker1.log`, which are as often the logs of other processes. */
  readonly isBareNumber: boolean;
}

/** A log's own name may end in digits, so `app-8080-2026-03-04.log` has several possible infixes. The shortest comes first. */
export function infixesOf(path: string): Infix[] {
  const infixes = Array.from(path.matchAll(INFIX), (match) => {
    const [, separator, date, extension, compressed] = match;
    const stem = path.slice(0, match.index);
    return {
      original: stem + extension,
      pattern: `${escaped(stem)}${separator}${(date ?? '0').replace(/\d/g, '[0-9]')}*${extension}{,.gz}`,
      isBareNumber: !date && !compressed && separator !== '.',
    };
  });
  return infixes.reverse();
}

export const withoutSuffix = (name: string): string => name.replace(SUFFIX, '');

export const isRotatedName = (path: string): boolean => SUFFIX.test(path);

export function isRotationOf(copy: string, path: string): boolean {
  if (!copy.startsWith(path.slice(0, path.lastIndexOf('.')))) return false;
  if (copy !== path && withoutSuffix(copy) === path) return true;
  return infixesOf(copy).some(({ original, isBareNumber }) => original === path && !isBareNumber);
}

/** What the names of a file's copies start with, unless they have an infix. */
export const stemOf = (path: string): string => withoutSuffix(basename(path));

/** Whether the name of `copy` is derived from that of `path`. */
export const isKin = (copy: string, path: string): boolean =>
  basename(copy).startsWith(stemOf(path)) || isRotationOf(basename(copy), basename(path));
