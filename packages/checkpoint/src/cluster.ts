/**
 * What a node and a cluster know of each other. The node runs partitions and cuts them. The cluster decides
 * which, stores the cuts, and carries letters between partitions. Neither reads the other's bytes.
 */
import type { PartChange } from './store.js';

/** Where a node finds its cluster. `natsCluster` of `@rast/nats` makes one. */
export interface Cluster {
  /** The kind of server that keeps it. */
  readonly broker: string;
  /** Nodes that give the same name to the same server are one cluster. */
  readonly name: string;
  /** Shard `s` of every processor belongs to partition `s % partitions`. */
  readonly partitions: number;
}

/** A cluster, as one member sees it. */
export interface ClusterStats {
  /** This member's number. Each start gets a new one. */
  member: number;
  /** The members whose leases have not run out. */
  members: number[];
  /** The partitions that run here. */
  partitions: number[];
  /**
   * For each of those, the packets in its inbox that it has not read, and how long the oldest has waited
   * at least. The broker is asked once a second, and `ms` grows too while it does not answer.
   */
  lag: { partition: number; packets: number; ms: number }[];
  /** What its partitions have committed, or its host has sent, and the broker does not have yet. */
  unsentBytes: number;
}

export const JOIN: unique symbol = Symbol.for('rast.joinCluster');

export interface Joinable extends Cluster {
  /** Once `signal` is aborted, the member does nothing more, and all its promises reject. */
  [JOIN](machine: Machine, signal: AbortSignal): Promise<Membership>;
}

/** Bytes for one receiver. Runs can be joined end to end, and a **letter** is any number of whole ones. */
export interface Post {
  /** A partition, or minus a member's number. */
  readonly to: number;
  readonly run: Uint8Array;
}

/** One partition's share of a checkpoint. */
export interface PartitionCut {
  readonly changes: PartChange[];
  /** What it has sent since the last, in order. */
  readonly posts: Post[];
}

/** A checkpoint from one machine, divided. */
export interface Seed {
  readonly partitions: PartChange[][];
  readonly shared: [name: string, bytes: Uint8Array][];
  /** The one that wrote the shared values. */
  readonly program: Uint8Array;
}

export type Barrier = 'checkpoint' | 'idle' | 'finished';

/** What a cluster keeps of the release that made it. */
export interface Founder {
  /** As in a manifest. */
  readonly filePositions?: number | undefined;
}

/**
 * The node. A `program` argument is that of whoever wrote the bytes beside it. What the node cannot use, it
 * refuses with ERR_RAST_CHECKPOINT_MISMATCH, having changed nothing.
 */
export interface Machine {
  /** Equal for two nodes only if they give all bytes the same meaning. */
  readonly program: Uint8Array;
  /** What keeps this node from taking over from that program. */
  differencesFrom(program: Uint8Array): string[];
  divide(parts: ReadonlyMap<string, Uint8Array>): Seed;

  /** The partition is in every checkpoint from some time during this until some time during `drop`. */
  start(partition: number, parts: ReadonlyMap<string, Uint8Array>, founder: Founder): Promise<void>;
  /** Set while the partition cannot take a letter. */
  room(partition: number): Promise<void> | undefined;
  deliver(partition: number, letter: Uint8Array, program: Uint8Array): void;
  /** Lets none of its output out from now on. */
  withhold(partition: number): void;
  /** Brings it to a standstill. Its handlers may need further letters for that. */
  retire(partition: number): Promise<void>;
  /** Call it after `retire`, and then a `checkpoint`. */
  drop(partition: number): Promise<void>;

  /** Takes answers to this member's calls. */
  answer(letter: Uint8Array, program: Uint8Array): void;
  share(name: string, bytes: Uint8Array, program: Uint8Array): void;

  /** Resolves when a checkpoint that is cut after this has been committed. */
  checkpoint(): Promise<void>;
  /** These two speak of this node alone. */
  idle(): Promise<void>;
  sourcesEnded(): Promise<void>;
  /** Posts all that the host has sent. */
  flush(): void;
  /** While it is on, sources and the host wait. */
  brake(isOn: boolean): void;
  /** `unsentBytes` has gone down. */
  noteSent(): void;
  fail(error: unknown): void;
}

/** The cluster, to a node that has joined it. */
export interface Membership {
  readonly number: number;
  readonly stats: ClusterStats;
  /** Starts the partitions that are free and this member's share. */
  begin(): Promise<void>;

  /** The node is being cut. The letters that it has been given so far are in this checkpoint. */
  noteCut(): void;
  /** Resolves when each partition has been committed, or withheld. */
  commit(cuts: ReadonlyMap<number, PartitionCut>): Promise<void>;
  /** For what the host sends, which passes no gate. */
  post(post: Post): void;
  /** What a partition has posted, or else the host, and the broker does not have yet. */
  unsentBytes(partition?: number): number;
  /** Resolves when the broker has all that the host has sent and shared. */
  sent(): Promise<void>;
  /** Throws if the value is too large. Otherwise the function that it returns sends it. */
  prepareToShare(name: string, bytes: Uint8Array): () => void;

  reach(barrier: Barrier): Promise<void>;
  /** Says that it is stopping. Resolves to true once it is the last, and has all the partitions, or else to false. */
  isLast(): Promise<boolean>;
  /** After that: resolves if a member comes that can take over. */
  company(): Promise<void>;
  /** Gives up its partitions, and takes no more. */
  handOver(): Promise<void>;
  /** Call it last. */
  leave(): Promise<void>;
}
