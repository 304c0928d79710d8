import { inspect } from 'node:util';
import { InvalidArgumentError } from './errors.js';

/** The longest delay that `setTimeout` honours. */
export const MAX_DELAY_MS: number = 2 ** 31 - 1;

/** A short, one-line, escaped rendering of any value, for error messages. */
export function show(value: unknown): string {
  const text = inspect(value, {
    depth: 0,
    breakLength: Infinity,
    compact: true,
    maxArrayLength: 8,
    maxStringLength: 60,
    customInspect: false,
  });
  const [line = ''] = text.split('\n', 1);
  return line.length > 120 ? `${line.slice(0, 120)}…` : line;
}

/** Escapes the characters that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A path in full, in quotes. */
export function showPath(file: string): string {
  return printable(JSON.stringify(file));
}

/** Throws the standard error for a bad argument. */
export function refuse(name: string, expected: string, value: unknown): never {
  throw new InvalidArgumentError(`${name} must be ${expected}, got ${show(value)}`);
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) {
    return value as number;
  }
  return refuse(name, `an integer from ${min} to ${max}`, value);
}

/** Durations may be fractional. */
export function checkDuration(name: string, value: unknown, min = 0, max = Infinity): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  return refuse(name, `a number of milliseconds from ${min} to ${max}`, value);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') refuse(name, 'a function', value);
}

/** Checks the `typeof` of those properties that are present. */
export function checkOptional<T extends object>(
  owner: T,
  type: 'function' | 'boolean',
  names: readonly (keyof T & string)[],
  prefix = '',
): void {
  for (const name of names) {
    const value = owner[name];
    if (value !== undefined && typeof value !== type) refuse(prefix + name, `a ${type}`, value);
  }
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    refuse(name, 'an object', value);
  }
}

/** Refuses a misspelt option, which would otherwise be ignored in silence. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  checkObject(`The options of ${owner}`, options);
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    throw new InvalidArgumentError(
      `${owner} has no option ${show(name)}; it takes ${known.join(', ')}`,
    );
  }
}

/** Refuses an options object, where ignoring it would do harm. A number is let through, since `map` passes an index. */
export function refuseOptions(given: unknown, message: string): void {
  if (typeof given === 'object' && given !== null) throw new InvalidArgumentError(message);
}

export function checkAbortSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    refuse('signal', 'an AbortSignal', signal);
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    typeof (value as PromiseLike<unknown>).then === 'function'
  );
}
