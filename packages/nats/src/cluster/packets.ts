/**
 * The entries of an input stream. This is a stored format; see FORMAT.md.
 *
 *   0   1        2      3   4         12       20       28         36
 *   | 0 | format | more | 0 | program | sender | serial | previous | a payload, or a piece of one |
 */
import type { Entry } from '../broker/broker.js';
import { bufferOf, checkFormat, FORMAT } from '../log/frames.js';

export const PACKET_HEADER_BYTES = 36;

export interface PacketHeader {
  /** The payload goes on in the sender's next packet. */
  readonly hasMore: boolean;
  readonly program: number;
  readonly sender: number;
  /** Goes up with each of the sender's packets, to whomever. */
  readonly serial: number;
  /** The serial of the sender's last packet to this partition, or 0. */
  readonly previous: number;
}

export function packetOf(
  { hasMore, program, sender, serial, previous }: PacketHeader,
  pieces: readonly Uint8Array[],
): Uint8Array {
  const header = Buffer.from([0, FORMAT, Number(hasMore), 0]);
  return Buffer.concat([header, numbersAsBytes([program, sender, serial, previous]), ...pieces]);
}

export function readPacket(stream: string, entry: Entry): PacketHeader & { piece: Uint8Array } {
  checkFormat(stream, entry, PACKET_HEADER_BYTES);
  const { bytes } = entry;
  const header = bufferOf(bytes);
  return {
    hasMore: bytes[2] === 1,
    program: header.readDoubleLE(4),
    sender: header.readDoubleLE(12),
    serial: header.readDoubleLE(20),
    previous: header.readDoubleLE(28),
    piece: bytes.subarray(PACKET_HEADER_BYTES),
  };
}

export function numbersAsBytes(numbers: readonly number[]): Uint8Array {
  const bytes = Buffer.allocUnsafe(8 * numbers.length);
  numbers.forEach((number, index) => bytes.writeDoubleLE(number, 8 * index));
  return bytes;
}

export function numbersIn(bytes: Uint8Array | undefined): number[] {
  return Array.from({ length: (bytes?.length ?? 0) >> 3 }, (_, index) =>
    bufferOf(bytes!).readDoubleLE(8 * index),
  );
}
