import type { Cells, Exchange } from '@rast/mptree/internal';
import type { Supervisor } from '@rast/sharder/internal';
import type { HostLoop } from './host-loop.js';

/** The parts of a live node that its checkpoints and its cluster work with. */
export interface NodeParts {
  readonly exchange: Exchange;
  readonly supervisor: Supervisor;
  readonly loop: HostLoop;
  readonly cells: Cells;
  isStopping(): boolean;
}
