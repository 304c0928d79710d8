import { RastError } from '@rast/atomics';

/** A plan loses or repeats a shard, moves a pinned one, or has the wrong shape. */
export class InvalidPlanError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_INVALID_PLAN', message);
    this.name = 'InvalidPlanError';
  }
}

/** A shard cannot leave its thread. It keeps running there, unchanged. */
export class MoveRefusedError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_MOVE_REFUSED', message);
    this.name = 'MoveRefusedError';
  }
}

/** A worker thread ended without being asked to. */
export class WorkerExitError extends RastError {
  /** The worker's number. */
  readonly thread: number;
  /** Its exit code. */
  readonly exitCode: number;

  constructor(thread: number, exitCode: number) {
    super('ERR_RAST_WORKER_EXIT', `Worker ${thread} exited with code ${exitCode}`);
    this.name = 'WorkerExitError';
    this.thread = thread;
    this.exitCode = exitCode;
  }
}

/** The workers have been stopped, or are stopping. */
export class StoppedError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_STOPPED', message);
    this.name = 'StoppedError';
  }
}

/** The set-up keeps a worker from loading the program's code. The message names the fix. */
export class WorkerLoadError extends RastError {
  constructor(message: string, options?: ErrorOptions) {
    super('ERR_RAST_WORKER_LOAD', message, options);
    this.name = 'WorkerLoadError';
  }
}
