// The Redis wire format (RESP2), on strings of one byte a character.

const MAX_VALUE_BYTES = 1 << 20;
const MAX_REQUEST_BYTES = 8 * MAX_VALUE_BYTES;
const MAX_ARGUMENTS = 10_000;
const MAX_LINE_BYTES = 65_536;

/** After this error, nothing more on the connection can be understood. */
export class ProtocolError extends Error {}

export const bulk = (value: string | undefined): string =>
  value === undefined ? '$-1\r\n' : `$${value.length}\r\n${value}\r\n`;
export const integer = (value: number | bigint): string => `:${value}\r\n`;
/** A client's own text may be quoted here, and must not end the line or reach its terminal raw. */
export const failure = (message: string): string => `-ERR ${message.replace(/[^ -~]/g, '?')}\r\n`;

/** Reads a 64-bit integer as Redis does: with no plus sign, space or leading zero. */
export function integerIn(text: string): bigint {
  const value = /^(0|-?[1-9]\d{0,18})$/.test(text) ? BigInt(text) : undefined;
  if (value !== undefined && BigInt.asIntN(64, value) === value) return value;
  throw new Error('value is not an integer or out of range');
}

/** Splits a stream of bytes into requests. */
export class RequestReader {
  #text = '';
  #at = 0;
  #start = 0;

  /** Yields the requests that are now whole. */
  *read(bytes: Buffer): Iterable<string[]> {
    this.#text = this.#text.slice(this.#start) + bytes.toString('latin1');
    this.#at = this.#start = 0;
    for (let request; (request = this.#request()); this.#start = this.#at) {
      if (request.length > 0) yield request;
    }
  }

  #request(): string[] | undefined {
    const line = this.#line();
    if (line === undefined) return undefined;
    if (!line.startsWith('*')) return line.split(' ').filter((word) => word !== '');
    const request = [];
    for (let left = countIn(line, '*', 'arguments', MAX_ARGUMENTS); left > 0; left--) {
      const argument = this.#argument();
      if (argument === undefined) return undefined;
      request.push(argument);
    }
    return request;
  }

  #argument(): string | undefined {
    const line = this.#line();
    if (line === undefined) return undefined;
    const end = this.#at + countIn(line, '$', 'bytes in an argument', MAX_VALUE_BYTES);
    checkLimit(end - this.#start, 'bytes in a request', MAX_REQUEST_BYTES);
    if (end + 2 > this.#text.length) return undefined;
    if (!this.#text.startsWith('\r\n', end))
      throw new ProtocolError('an argument is longer than announced');
    const argument = this.#text.slice(this.#at, end);
    this.#at = end + 2;
    return argument;
  }

  #line(): string | undefined {
    const end = this.#text.indexOf('\n', this.#at);
    checkLimit(
      (end === -1 ? this.#text.length : end) - this.#at,
      'bytes in a line',
      MAX_LINE_BYTES,
    );
    if (end === -1) return undefined;
    const line = this.#text.slice(this.#at, this.#text[end - 1] === '\r' ? end - 1 : end);
    this.#at = end + 1;
    return line;
  }
}

function countIn(line: string, sign: string, what: string, limit: number): number {
  if (line[0] !== sign || !/^.\d+$/.test(line)) {
    throw new ProtocolError(`expected '${sign}' and a count, got '${line.slice(0, 20)}'`);
  }
  return checkLimit(Number(line.slice(1)), what, limit);
}

function checkLimit(count: number, what: string, limit: number): number {
  if (count > limit) throw new ProtocolError(`${count} ${what}, and the limit is ${limit}`);
  return count;
}
