import type { Model } from './linearizability.js';

/** What a scenario's code can ask of the checker. */
export interface Probe {
  /** Runs an operation, and adds it to the history that the model is checked against. */
  record<Result>(name: string, argument: unknown, operation: () => Result): Result;
  /** Runs set-up code as part of the current step, with no scheduling points. */
  quietly<Result>(action: () => Result): Result;
  /** A scheduling point between plain accesses, which have none of their own. */
  step(): void;
}

export type Actor<Shared> = (shared: Shared, probe: Probe) => unknown;

export interface Scenario<Shared = unknown> {
  readonly name: string;
  /** Runs before each schedule. `shared` is cloned to the actors; `verify` gets their results. */
  setUp(): { shared: Shared; verify(results: unknown[], probe: Probe): void };
  /** Two or three, each on a real thread. */
  readonly actors: readonly Actor<Shared>[];
  readonly model?: Model<never>;
  /** The actors that must finish while any other is frozen. */
  readonly lockFree?: readonly number[];
  /** For wait-free operations: the most steps that each may take. */
  readonly maxSteps?: Readonly<Record<string, number>>;
  /** By default, a call to the heap is a single step. */
  readonly stepsInHeap?: boolean;
  /** Blocks that are live at the end are not leaks; `verify` checks for those itself. */
  readonly keepsBlocks?: boolean;
  /** Preemptions beyond the usual bound, for a scenario that is short enough. */
  readonly extraBound?: number;
  /** Too long to explore exhaustively, so only random schedules are tried. */
  readonly isLong?: boolean;
  /** How many random schedules to try. Default 1,000, or 4,000 for a long one. */
  readonly randomRuns?: number | undefined;
}

export function scenario<Shared>(definition: Scenario<Shared>): Scenario {
  return definition as Scenario;
}
