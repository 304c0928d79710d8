import { RastError } from '@rast/atomics';

/** A value does not fit its codec, or bytes do not hold a value of it. */
export class CodecError extends RastError {
  override name = 'CodecError';

  constructor(message: string, options?: ErrorOptions) {
    super('ERR_RAST_CODEC', message, options);
  }
}
