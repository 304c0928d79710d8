/** What the server tells its page. It is no public format. Rates are for each second, and shares from 0 to 1. */

export interface Verdict {
  readonly level: 'idle' | 'fine' | 'bottleneck' | 'stuck' | 'stopped' | 'failed';
  readonly headline: string;
  readonly detail: string;
  /** The processor that the verdict names. */
  readonly processor?: string;
}

export interface ProcessorView {
  readonly name: string;
  readonly shards: number;
  readonly rate: number;
  readonly backlog: number;
  /** In threads. */
  readonly load: number;
  /** A share of its shards' time, on average, as is `heldBack`. */
  readonly awaiting: number;
  readonly heldBack: number;
  readonly errors: number;
  readonly entries: number;
  readonly timers: number;
  readonly source?: { readonly rate: number; readonly progress: number | undefined };
}

export interface EdgeView {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  readonly rate: number;
  readonly byteRate: number;
  readonly errors: number;
}

export type ShardState = 'free' | 'awaiting' | 'held' | 'stuck' | 'elsewhere';

/** Shards are listed in the order of their processors. */
export type ShardView = readonly [thread: number, load: number, backlog: number, state: ShardState];

/** One point of the charts. */
export interface Moment {
  /** Since 1970. */
  readonly seconds: number;
  readonly messageRate: number;
  readonly itemRate: number;
  readonly backlog: number;
  /** How long the newest checkpoint took, if there has been one since the moment before. */
  readonly checkpointMs: number | null;
}

export interface View {
  /** Tells this monitor from a later one on the same port. */
  readonly id: string;
  readonly state: 'running' | 'stopping' | 'stopped' | 'failed';
  readonly elapsedMs: number;
  readonly verdict: Verdict;
  readonly moves: number;
  readonly errors: number;
  readonly memory: { readonly liveBytes: number; readonly capacityBytes: number };
  readonly host: { readonly backlog: number; readonly calls: number; readonly recentLoad: number };
  readonly processors: readonly ProcessorView[];
  readonly edges: readonly EdgeView[];
  /** The load of each thread. */
  readonly threads: readonly number[];
  readonly shards: readonly ShardView[];
  readonly history: readonly Moment[];
  readonly checkpoints?: {
    readonly ageMs: number;
    readonly durationMs: number;
    readonly bytes: number;
    readonly count: number;
  };
  readonly cluster?: {
    readonly member: number;
    readonly members: number;
    readonly partitions: readonly number[];
    readonly lagMs: number;
  };
}
