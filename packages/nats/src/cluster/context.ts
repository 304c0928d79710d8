/** What the parts of one member have in common. */
import type { BootstrapInfo, Machine } from '@rast/checkpoint/internal';
import type { Broker } from '../broker/broker.js';
import type { Patience } from '../broker/patience.js';
import type { Board } from './board.js';

export interface ClusterSettings {
  readonly name: string;
  readonly partitions: number;
  readonly leaseMs: number;
  /** What an inbox may hold before the cluster's sources wait. */
  readonly backlogBytes: number;
  /** How much dead data a partition's log may have, beyond as much as is live. */
  readonly slackBytes: number;
  /** Gives the checkpoint that a new cluster begins from. */
  readonly seed?: (() => Promise<ReadonlyMap<string, Uint8Array>>) | undefined;
}

export interface Context {
  readonly settings: ClusterSettings;
  readonly broker: Broker;
  readonly machine: Machine;
  readonly bootstrap: BootstrapInfo;
  readonly board: Board;
  /** It ends when the member does. */
  readonly patience: Patience;
  /** The member's number, and that of its program. */
  readonly member: number;
  readonly program: number;
  /** Fails the node if the task does, unless `patience` has ended. */
  watch(patience: Patience, task: Promise<unknown>): void;
  /** A partition's inbox has grown. */
  noteStored(partition: number, bytes: number): void;
}
