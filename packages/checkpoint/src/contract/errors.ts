import { RastError } from '@rast/atomics';

/** Why a checkpoint could not be taken or resumed. */
export type CheckpointErrorCode =
  /** Stored bytes are wrong, or a file is missing. */
  | 'ERR_RAST_CHECKPOINT_DAMAGED'
  /** A later release wrote the checkpoint. */
  | 'ERR_RAST_CHECKPOINT_TOO_NEW'
  /** The directory holds something else. */
  | 'ERR_RAST_CHECKPOINT_FOREIGN'
  /** Another node is using the store. */
  | 'ERR_RAST_CHECKPOINT_LOCKED'
  /** This program would drop or misread some of the checkpoint. */
  | 'ERR_RAST_CHECKPOINT_MISMATCH'
  /** A shard has a state or a position that cannot be stored. */
  | 'ERR_RAST_CHECKPOINT_UNSAVABLE'
  /** The disk or the store has failed. See `cause`. */
  | 'ERR_RAST_CHECKPOINT_STORE';

/** A checkpoint cannot be taken, or resumed. What was stored before is as it was. */
export class CheckpointError extends RastError {
  /** Which kind of trouble it is. */
  declare readonly code: CheckpointErrorCode;

  constructor(code: CheckpointErrorCode, message: string, options?: ErrorOptions) {
    super(code, message, options);
    this.name = 'CheckpointError';
  }
}

/** Puts a store's own error in terms of what could not be done. */
export function failureOf(attempt: string, cause: unknown): CheckpointError {
  if (cause instanceof CheckpointError) return cause;
  const reason = (cause as Error | undefined)?.message ?? String(cause);
  return new CheckpointError('ERR_RAST_CHECKPOINT_STORE', `Cannot ${attempt}: ${reason}`, {
    cause,
  });
}

export function tooNew(what: string, version: number, known: number): CheckpointError {
  return new CheckpointError(
    'ERR_RAST_CHECKPOINT_TOO_NEW',
    `${what} has format ${version}, and this release of RAST reads formats up to ${known}. Upgrade RAST`,
  );
}
