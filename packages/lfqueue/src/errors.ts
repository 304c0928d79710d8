import { RastError } from '@rast/atomics';

/** `push` or `pushMany` was called on a closed queue. */
export class QueueClosedError extends RastError {
  /** How many values the call had added: 0, unless another thread closed in the midst of `pushMany`. */
  readonly pushed: number;

  constructor(pushed: number = 0) {
    const detail = pushed > 0 ? `; only the first ${pushed} of the values were added` : '';
    super('ERR_RAST_QUEUE_CLOSED', `The queue is closed${detail}`);
    this.name = 'QueueClosedError';
    this.pushed = pushed;
  }
}
