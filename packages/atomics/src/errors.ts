/** The base of every error that RAST raises. Match on `code`: messages may be reworded. */
export class RastError extends Error {
  /** Stable across releases, and kept when the error crosses threads. */
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** An argument or option has the wrong type, is out of range or is misspelt. */
export class InvalidArgumentError extends RastError {
  override name = 'InvalidArgumentError';

  constructor(message: string) {
    super('ERR_RAST_INVALID_ARGUMENT', message);
  }
}

/** The call is not allowed now, such as unlocking a mutex that is not held. */
export class InvalidStateError extends RastError {
  override name = 'InvalidStateError';

  constructor(message: string) {
    super('ERR_RAST_INVALID_STATE', message);
  }
}

/** A structure was used after `detach()`, or attached after `destroy()`. */
export class DetachedError extends RastError {
  override name = 'DetachedError';

  constructor(message: string) {
    super('ERR_RAST_DETACHED', message);
  }
}

/** `attach` was given something other than a handle of its own kind and memory layout. */
export class InvalidHandleError extends RastError {
  override name = 'InvalidHandleError';

  constructor(message: string) {
    super('ERR_RAST_INVALID_HANDLE', message);
  }
}

/** There is no room for what was asked. Nothing has changed. */
export class OutOfMemoryError extends RastError {
  override name = 'OutOfMemoryError';

  constructor(message: string, options?: ErrorOptions) {
    super('ERR_RAST_OUT_OF_MEMORY', message, options);
  }
}

/** A wait that has no other way to report failure ran out of time. */
export class TimeoutError extends RastError {
  override name = 'TimeoutError';

  constructor(message: string) {
    super('ERR_RAST_TIMEOUT', message);
  }
}
