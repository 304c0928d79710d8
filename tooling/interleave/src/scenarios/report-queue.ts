/** Values from any actor to one, in plain shared bytes: actors never run at the same time. */
import { deserialize, serialize } from 'node:v8';

const LENGTH_BYTES = 2;

export class ReportQueue<Value> {
  /** Each value after its length, and then a length of 0. */
  private readonly bytes: Buffer;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes.buffer);
  }

  post(value: Value): void {
    const body = serialize(value);
    const end = this.bodies().reduce((sum, { length }) => sum + LENGTH_BYTES + length, 0);
    this.bytes.set(body, this.bytes.writeUInt16LE(body.length, end));
  }

  take(): Value[] {
    const values = this.bodies().map((body) => deserialize(Buffer.from(body)));
    if (values.length > 0) this.bytes.fill(0);
    return values;
  }

  private bodies(): Buffer[] {
    const bodies = [];
    for (let at = 0, length; (length = this.bytes.readUInt16LE(at)) > 0;)
      bodies.push(this.bytes.subarray((at += LENGTH_BYTES), (at += length)));
    return bodies;
  }
}
