/** Finds the files that a pattern or a directory stands for. Node has a `glob` only from version 22. */
import type { Stats } from 'node:fs';
import { parse, sep } from 'node:path';
import { builtin } from '@rast/atomics/internal';
import { inodeOf } from '../content/disk.js';

const SEPARATORS = sep === '/' ? '/' : /[\\/]/;
const WILDCARDS = /[*?]|\[[^/]+\]|\{[^/]*,[^/]*\}/;
const TOKENS = /\*+|\[[!^]?.[^\]]*\]|\{[^{}]*,[^{}]*\}|./gsu;

export type Found = readonly [path: string, stats: Stats];

export const isPattern = (path: string): boolean => WILDCARDS.test(path);

/** A pattern that matches this path alone. */
export const escaped = (path: string): string => path.replace(/[*?[{]/g, '[$&]');

const isAbsent = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!);

export function statsOf(path: string): Stats | undefined {
  try {
    return builtin('fs').statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error;
  }
}

export function namesIn(directory: string): string[] {
  try {
    return builtin('fs')
      .readdirSync(directory || '.')
      .sort();
  } catch (error) {
    if (isAbsent(error)) return [];
    throw error;
  }
}

/** Unlike `join`, it leaves the directory as it was written. */
export function within(directory: string, name: string): string {
  return directory === '' || directory.endsWith(sep) ? directory + name : directory + sep + name;
}

/** The regular files at or below a path, in order of name, but for hidden ones. */
export function* filesUnder(path: string, visited: Set<string> = new Set()): Generator<Found> {
  const stats = statsOf(path);
  if (stats?.isFile()) yield [path, stats];
  if (!stats?.isDirectory() || visited.has(inodeOf(stats, path))) return;
  visited.add(inodeOf(stats, path));
  for (const name of namesIn(path))
    if (!name.startsWith('.')) yield* filesUnder(within(path, name), visited);
}

/** A directory that matches stands for its files. */
export function filesMatching(pattern: string): Found[] {
  const { root } = parse(pattern);
  const segments = pattern.slice(root.length).split(SEPARATORS).filter(Boolean);
  const matches = segments.reduce((paths, segment) => [...new Set(step(paths, segment))], [root]);
  const visited = new Set<string>();
  return matches.sort().flatMap((path) => [...filesUnder(path || '.', visited)]);
}

function step(directories: string[], segment: string): string[] {
  if (segment === '**') return directories.flatMap((one) => [...directoriesUnder(one)]);
  if (!isPattern(segment)) return directories.map((one) => within(one, segment));
  const expression = new RegExp(
    `^${segment.startsWith('.') ? '' : '(?!\\.)'}${sourceOf(segment)}$`,
    'su',
  );
  return directories.flatMap((one) =>
    namesIn(one)
      .filter((name) => name === segment || expression.test(name))
      .map((name) => within(one, name)),
  );
}

function* directoriesUnder(directory: string, visited: Set<string> = new Set()): Generator<string> {
  const path = directory || '.';
  const stats = statsOf(path);
  if (!stats?.isDirectory() || visited.has(inodeOf(stats, path))) return;
  visited.add(inodeOf(stats, path));
  yield directory;
  for (const name of namesIn(directory))
    if (!name.startsWith('.')) yield* directoriesUnder(within(directory, name), visited);
}

const literal = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;

function sourceOf(segment: string): string {
  return segment.replace(TOKENS, (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    if ([...token].length === 1) return literal(token);
    const inner = token.slice(1, -1);
    if (token.startsWith('{')) return `(?:${inner.split(',').map(sourceOf).join('|')})`;
    const [, not, members] = /^([!^]?)(.+)$/su.exec(inner)!;
    const range = (one: string, from?: string, to?: string): string =>
      from === undefined ? literal(one) : from <= to! ? `${literal(from)}-${literal(to!)}` : '';
    return `[${not && '^'}${members!.replace(/(.)-(.)|./gsu, range)}]`;
  });
}
