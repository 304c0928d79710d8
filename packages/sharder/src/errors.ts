import { RastError } from '@rast/atomics';

/** A plan loses or repeats a shard, moves a pinned one, or has the wrong shape. */
export class InvalidPlanError extends RastError {
  override name = 'InvalidPlanError';

  constructor(message: string) {
    super('ERR_RAST_INVALID_PLAN', message);
  }
}

/** A shard cannot leave its thread. It keeps running there, unchanged. */
export class MoveRefusedError extends RastError {
  override name = 'MoveRefusedError';

  constructor(message: string) {
    super('ERR_RAST_MOVE_REFUSED', message);
  }
}

/** A worker thread ended without being asked to. */
export class WorkerExitError extends RastError {
  override name = 'WorkerExitError';
  /** The worker's number. */
  readonly thread: number;
  /** Its exit code. */
  readonly exitCode: number;

  constructor(thread: number, exitCode: number) {
    super('ERR_RAST_WORKER_EXIT', `Worker ${thread} exited with code ${exitCode}`);
    this.thread = thread;
    this.exitCode = exitCode;
  }
}

/** The workers have been stopped, or are stopping. */
export class StoppedError extends RastError {
  override name = 'StoppedError';

  constructor(message: string) {
    super('ERR_RAST_STOPPED', message);
  }
}
