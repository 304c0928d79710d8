/** The names that rotation gives to a log. */
import { basename } from 'node:path';

/** What rotation adds to a name: a number or a date, and perhaps `.gz`. */
const ROTATION_SUFFIX = /(\.\d{1,3}|[-._]\d{4}-?\d\d-?\d\d[-_T\d]*)(\.gz)?$/;

export const withoutRotation = (name: string): string => name.replace(ROTATION_SUFFIX, '');

export const isRotatedName = (path: string): boolean => ROTATION_SUFFIX.test(path);

export const isRotationOf = (copy: string, path: string): boolean =>
  copy !== path && withoutRotation(copy) === path;

/** Whether the name of the first starts with that of the second, as it was before any rotation. */
export const isKin = (copy: string, path: string): boolean =>
  basename(copy).startsWith(withoutRotation(basename(path)));

const PACKED = /\.(gz|bz2|xz|zst|zip)$/;
/** The last number or date in a name, with what comes before it and the extension. */
const STAMPED = /^(.*?)([-._]?\d(?:[-._T\d]*\d)?)(\.[a-z]+)?$/i;

/**
 * What a file may have been called before it got a number or a date: `app.log`, for `app.1.log` and `app-2026-03-04.log.gz`.
 * Such a name alone proves no rotation, as `worker-1.log` may be another log than `worker.log`.
 */
export function formerNamesOf(name: string): string[] {
  const [, stem, stamp = '', extension = ''] = STAMPED.exec(name.replace(PACKED, '')) ?? [];
  const kept = Array.from(stamp.matchAll(/^.|[-._]/g), ({ index }) => stamp.slice(0, index));
  return kept.map((start) => stem + start + extension);
}

/** Equal for the files of one scheme of rotation. */
export const schemeOf = (name: string): string => name.replace(PACKED, '').replace(/\d+/g, '0');

/** Like {@link isKin}, but a number or a date may also come before the extension. */
export const mayBeNamedAfter = (copy: string, path: string): boolean =>
  isKin(copy, path) || formerNamesOf(basename(copy)).includes(basename(path));
