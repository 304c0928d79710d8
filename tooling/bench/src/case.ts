/** What a benchmark is, and short ways to write one. */

/** A module of work/, one of its exports, and the arguments. */
export type Work = readonly [module: string, name: string, ...args: unknown[]];

export interface Peer {
  readonly name: string;
  readonly work: Work;
}

export interface Case {
  readonly id: string;
  readonly title: string;
  /** More is better for a rate, and less for the others. For a case with no peers, the unit is only a label. */
  readonly unit: '/s' | 'MB/s' | 'µs' | 'ms' | 'MiB' | '%' | '×';
  readonly work: Work;
  readonly peers: readonly Peer[];
  /** Multiplies the number of rounds for this case. */
  readonly roundsFactor?: number;
}

export const peer = (name: string, work: Work): Peer => ({ name, work });
export const rate = (id: string, title: string, work: Work, ...peers: Peer[]): Case => ({
  id,
  title,
  unit: '/s',
  work,
  peers,
});
export const figure = (id: string, title: string, unit: Case['unit'], work: Work): Case => ({
  id,
  title,
  unit,
  work,
  peers: [],
});

export const compared = (unit: Case['unit'], ...parts: Parameters<typeof rate>): Case => ({
  ...rate(...parts),
  unit,
});

/** The machine's speed drifts within a sample of some seconds, so a median needs more rounds. */
export const headline = (...parts: Parameters<typeof rate>): Case => ({
  ...compared('MB/s', ...parts),
  roundsFactor: 5,
});
