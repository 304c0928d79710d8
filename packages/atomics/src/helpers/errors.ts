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
  constructor(message: string) {
    super('ERR_RAST_INVALID_ARGUMENT', message);
    this.name = 'InvalidArgumentError';
  }
}

/** The call is not allowed now, such as unlocking a mutex that is not held. */
export class InvalidStateError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_INVALID_STATE', message);
    this.name = 'InvalidStateError';
  }
}

/** A structure was used after `detach()`, or attached after `destroy()`. */
export class DetachedError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_DETACHED', message);
    this.name = 'DetachedError';
  }
}

/** `attach` was given something other than a handle of its own kind and memory layout. */
export class InvalidHandleError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_INVALID_HANDLE', message);
    this.name = 'InvalidHandleError';
  }
}

/** There is no room for what was asked. Nothing has changed. */
export class OutOfMemoryError extends RastError {
  constructor(message: string, options?: ErrorOptions) {
    super('ERR_RAST_OUT_OF_MEMORY', message, options);
    this.name = 'OutOfMemoryError';
  }
}

/** A wait that has no other way to report failure ran out of time. */
export class TimeoutError extends RastError {
  constructor(message: string) {
    super('ERR_RAST_TIMEOUT', message);
    this.name = 'TimeoutError';
  }
}
