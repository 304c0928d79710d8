/**
 * Sends a view's own bytes, where V8 would send its whole buffer: for a small Buffer, Node's pool.
 *
 * A buffer that is itself part of the value goes whole. Any other is packed: the bytes that no view
 * covers are cut out, and zeros keep each view as well aligned as it was, up to 8.
 *
 *   | . . a a a . . . . . . . b b b b . . |   becomes   | a a a 0 b b b b |
 *                                 c c                                 c c
 *
 * So views of one buffer still share one, and those that overlapped still do. V8 takes each view as a
 * host object: its class's place in VIEWS, its offset, its length in elements, and then its buffer.
 */
import type { Deserializer, Serializer } from 'node:v8';
import { groupBy } from '@rast/atomics/internal';
import { typeOf, viewClass, VIEWS } from '../bytes/typed-arrays.js';

const MAX_ALIGNMENT = 8;

/** Where a view's bytes lie on arrival. */
interface Place {
  readonly buffer: ArrayBufferLike;
  readonly offset: number;
}

/** Bytes that overlapping views cover without a gap. */
interface Span {
  readonly views: ArrayBufferView[];
  readonly start: number;
  end: number;
  alignment: number;
  /** Where it starts once packed. */
  offset: number;
}

/** Has the serializer leave out what the views do not cover. `objects` are all those in the value. */
export function trimViews(
  serializer: Serializer,
  views: readonly ArrayBufferView[],
  objects: ReadonlySet<object>,
): void {
  const goesWhole = ({ buffer, byteLength }: ArrayBufferView): boolean =>
    byteLength === buffer.byteLength || objects.has(buffer);
  if (views.every(goesWhole)) return;

  const places = new Map<ArrayBufferView, Place>();
  for (const [buffer, group] of groupBy(views, (view) => view.buffer)) {
    if (!group.some(goesWhole)) pack(group, places);
    else for (const view of group) places.set(view, { buffer, offset: view.byteOffset });
  }
  const hooks = serializer as Serializer & {
    _setTreatArrayBufferViewsAsHostObjects(flag: boolean): void;
    _writeHostObject(object: object): void;
  };
  hooks._setTreatArrayBufferViewsAsHostObjects(true);
  hooks._writeHostObject = (view) => {
    if (!ArrayBuffer.isView(view)) throw new TypeError('it holds an object that is native to Node');
    // A getter may make a new view each time.
    if (!places.has(view)) pack([view], places);
    writeView(serializer, view, places.get(view)!);
  };
}

/** Copies the bytes of one buffer's views into a new buffer, and notes where each view went. */
function pack(views: ArrayBufferView[], places: Map<ArrayBufferView, Place>): void {
  const spans = spansOf(views);
  let length = 0;
  for (const span of spans) {
    span.offset = length + ((span.start - length) & (span.alignment - 1));
    length = span.offset + span.end - span.start;
  }
  const buffer = new ArrayBuffer(length);
  const packed = new Uint8Array(buffer);
  for (const { views, start, end, offset } of spans) {
    packed.set(new Uint8Array(views[0]!.buffer, start, end - start), offset);
    for (const view of views) {
      places.set(view, { buffer, offset: offset + view.byteOffset - start });
    }
  }
}

function spansOf(views: ArrayBufferView[]): Span[] {
  const spans: Span[] = [];
  for (const view of views.sort((one, other) => one.byteOffset - other.byteOffset)) {
    const start = view.byteOffset;
    let span = spans.at(-1);
    if (span === undefined || start >= span.end) {
      spans.push((span = { views: [], start, end: start, alignment: 1, offset: 0 }));
    }
    span.views.push(view);
    span.end = Math.max(span.end, start + view.byteLength);
    span.alignment = Math.max(span.alignment, lowestBit(start | MAX_ALIGNMENT));
  }
  return spans;
}

const lowestBit = (bits: number): number => bits & -bits;

function writeView(serializer: Serializer, view: ArrayBufferView, { buffer, offset }: Place): void {
  const type = typeOf(view) ?? 'DataView';
  serializer.writeUint32(VIEWS.indexOf(type));
  serializer.writeUint32(offset);
  serializer.writeUint32(view.byteLength / (viewClass(type).BYTES_PER_ELEMENT ?? 1));
  // Last, since V8 looks at the byte after a buffer for a view of its own, and a number could pass.
  serializer.writeValue(buffer);
}

/** A deserializer's `_readHostObject`. */
export function readView(this: Deserializer): ArrayBufferView {
  const View = viewClass(VIEWS[this.readUint32()]!);
  const offset = this.readUint32();
  const length = this.readUint32();
  return new View(this.readValue(), offset, length);
}
