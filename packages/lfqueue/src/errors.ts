import { RastError } from '@rast/atomics';

/** `push` was called on a closed queue. The value was not added. */
export class QueueClosedError extends RastError {
  constructor() {
    super('ERR_RAST_QUEUE_CLOSED', 'The queue is closed');
    this.name = 'QueueClosedError';
  }
}
