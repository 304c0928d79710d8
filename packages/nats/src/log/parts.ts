/** The parts that a sequence of changes adds up to. */
import type { PartChange } from '@rast/checkpoint';

export class Parts {
  /** Includes the names of the parts. */
  bytes: number = 0;
  private readonly sizes = new Map<string, number>();
  /** Undefined after `onlyMeasure`. */
  private pieces: Map<string, Uint8Array[]> | undefined = new Map();

  apply(changes: readonly PartChange[]): void {
    const { sizes, pieces } = this;
    for (const { part, append, bytes } of changes) {
      if (!append) {
        this.bytes -= sizes.get(part) ?? 0;
        sizes.delete(part);
        pieces?.delete(part);
      }
      if (bytes.length === 0) continue;
      const added = bytes.length + (sizes.has(part) ? 0 : part.length);
      sizes.set(part, (sizes.get(part) ?? 0) + added);
      this.bytes += added;
      if (pieces?.has(part)) pieces.get(part)!.push(bytes);
      else pieces?.set(part, [bytes]);
    }
  }

  /** Undefined after `onlyMeasure`. */
  get contents(): Map<string, Uint8Array> | undefined {
    if (this.pieces === undefined) return undefined;
    const contents = new Map<string, Uint8Array>();
    for (const [part, pieces] of this.pieces) {
      // A copy, since a small piece may keep a large buffer alive.
      const whole = new Uint8Array(this.sizes.get(part)! - part.length);
      pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
      this.pieces.set(part, [whole]);
      contents.set(part, whole);
    }
    return contents;
  }

  onlyMeasure(): void {
    this.pieces = undefined;
  }
}
