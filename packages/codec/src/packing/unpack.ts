/** Builds state again from what pack.ts made of it. */
import { addEntry, defineField, type Fields } from '../translation/format.js';
import { ChunkReader } from './chunks.js';
import * as format from './format.js';
import { packedDoubles, packedIntegers } from './packed-arrays.js';

/** V8 turns an object into a hash table, at several times the memory, once it has been assigned more computed keys than this. */
const MAX_ASSIGNED_KEYS = 12;
const MAX_INDEX = 2 ** 32 - 2;

/** An element far out makes V8 keep all the elements in a hash table. */
function makeSparse(object: object, index: number): void {
  Reflect.set(object, index, 0);
  Reflect.deleteProperty(object, index);
}

export function unpack(packed: format.Packed): unknown {
  return new Unpacker(packed).readValue();
}

class Unpacker {
  private readonly words: ChunkReader;
  private readonly doubles: ChunkReader;
  /** By number. */
  private readonly objects: unknown[];
  private objectCount = 0;

  constructor(private readonly packed: format.Packed) {
    this.words = new ChunkReader(packed.words);
    this.doubles = new ChunkReader(packed.doubles);
    this.objects = new Array(packed.objectCount);
  }

  readonly readValue = (): unknown => {
    const word = this.words.read();
    const short = word >>> format.TAG_BITS;
    const argument = short === format.LONG_ARGUMENT ? this.words.read() : short;
    switch (word & format.TAG_MASK) {
      case format.CONSTANT:
        return format.CONSTANTS[argument];
      case format.INTEGER:
        return argument;
      case format.DOUBLE:
        return this.doubles.read();
      case format.TEXT:
        return this.packed.texts[argument];
      case format.REFERENCE:
        return this.objects[argument];
      case format.RECORD:
        return this.readRecord(argument);
      case format.DICTIONARY:
        return this.readProperties(this.register({}), argument);
      case format.INTEGERS:
        return this.readNamed(this.readIntegers(argument));
      case format.DOUBLES:
        return this.readNamed(this.readDoubles(argument));
      case format.ELEMENTS:
        return this.readNamed(this.readElements(argument));
      case format.HOLEY:
        return this.readNamed(this.readHoley(argument >>> 0));
      case format.MAP:
        return this.readMap(argument);
      case format.SET:
        return this.readSet(argument);
      case format.DATE:
        return this.register(new Date(this.doubles.read()));
      case format.REGEXP:
        return this.register(new RegExp(this.readValue() as string, this.readValue() as string));
      default:
        return this.register(this.packed.binaries[argument]!);
    }
  };

  private register<Made extends object>(object: Made): Made {
    this.objects[this.objectCount++] = object;
    return object;
  }

  private readRecord(keyCount: number): object {
    const record = this.register<Fields>({});
    const put = keyCount > MAX_ASSIGNED_KEYS ? defineField : addEntry;
    const keys = [];
    while (keys.length < keyCount) keys.push(this.packed.texts[this.words.read()] as string);
    // Integer keys come first. For `{ 404: n }`, V8 would allocate a slot for each smaller number.
    if (keyCount > 0 && keys[0]![0]! <= '9' && keys.some((key) => Number(key) > 2 * keyCount))
      makeSparse(record, MAX_INDEX);
    for (const key of keys) put(record, key, this.readValue());
    return record;
  }

  private readProperties(object: object, count: number): object {
    const put = Array.isArray(object) ? defineField : addEntry;
    for (let left = count; left > 0; left--)
      put(object as Fields, this.readValue() as string, this.readValue());
    return object;
  }

  private readNamed(array: unknown[]): object {
    return this.readProperties(array, this.words.read());
  }

  // Each kind of array has its own loop. A store that met several would convert them to one kind.

  private readIntegers(length: number): number[] {
    const integers = this.register(packedIntegers(length));
    for (let index = 0; index < length; index++) integers[index] = this.words.read();
    return integers;
  }

  private readDoubles(length: number): number[] {
    const doubles = this.register(packedDoubles(length));
    for (let index = 0; index < length; index++) doubles[index] = this.doubles.read();
    return doubles;
  }

  private readElements(length: number): unknown[] {
    const elements = this.register(new Array<unknown>(length));
    for (let index = 0; index < length; index++) elements[index] = this.readValue();
    return elements;
  }

  private readHoley(length: number): unknown[] {
    const count = this.words.read();
    const array = this.register<unknown[]>([]);
    // Setting `length` would allocate every slot.
    makeSparse(array, length - 1);
    for (let left = count; left > 0; left--) {
      Reflect.set(array, this.words.read() >>> 0, this.readValue());
    }
    return array;
  }

  private readMap(size: number): Map<unknown, unknown> {
    const map = this.register(new Map());
    for (let left = size; left > 0; left--) map.set(this.readValue(), this.readValue());
    return map;
  }

  private readSet(size: number): Set<unknown> {
    const set = this.register(new Set());
    for (let left = size; left > 0; left--) set.add(this.readValue());
    return set;
  }
}
