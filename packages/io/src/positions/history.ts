/**
 * What the shards of a source had stored when the node started.
 *
 * A checkpoint can come before some shard has listed its files, while the others are reading theirs. That shard
 * learns from their positions which files it has missed. It then divides those as they did, and can tell if one goes unread.
 */
import type { FilePosition } from '../types.js';
import { fileOf, type TrackedFile } from './tracked-file.js';

export class History {
  /** That of the last run in which any shard saved, or 0. */
  readonly generation: number;
  readonly dividedKeys: string | undefined;
  readonly sinceMs: number;
  private readonly positions: readonly FilePosition[];
  private latest: Map<string, TrackedFile> | undefined;

  /** What is no file position of version 2 is passed over. */
  constructor(stored: readonly unknown[]) {
    const positions = (stored as (FilePosition | undefined)[])
      .filter((position): position is FilePosition => position?.version === 2)
      .sort((a, b) => a.generation - b.generation);
    this.positions = positions;
    this.generation = positions.at(-1)?.generation ?? 0;
    this.dividedKeys = positions.at(-1)?.dividedKeys;
    this.sinceMs = Math.min(...positions.map(({ sinceMs }) => sinceMs));
  }

  /** The latest that any shard knew of each file, without what it had read. The usual start has no need of it. */
  get files(): Iterable<TrackedFile> {
    if (this.latest) return this.latest.values();
    this.latest = new Map();
    for (const line of this.positions.flatMap(({ log }) => log.split('\n'))) {
      const [file] = line.startsWith('["file"') ? fileOf(JSON.parse(line)) : [];
      if (file && file.seen.kind !== 'pipe') this.latest.set(file.id, file);
    }
    return this.latest.values();
  }
}
