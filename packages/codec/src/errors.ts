import { RastError } from '@rast/atomics';

/** A value does not fit its codec, or bytes do not hold a value of it. */
export class CodecError extends RastError {
  constructor(message: string, options?: ErrorOptions) {
    super('ERR_RAST_CODEC', message, options);
    this.name = 'CodecError';
  }
}
