/** Flattens state as format.ts describes, and checks on the way that it can move. It only reads. */
import { types } from 'node:util';
import { show } from '@rast/atomics/internal';
import { MAX_NESTING, propertyPath } from '@rast/codec/internal';
import {
  isIndex,
  isMostlyHoles,
  isPacked,
  MAX_LISTED_LENGTH,
  namedKeysOf,
} from './array-layout.js';
import { ChunkWriter } from './chunks.js';
import * as format from './format.js';
import { Numbering } from './numbering.js';
import { type Kind, kindOf, Obstacle, obstacleIn } from './obstacles.js';
import { TextTable } from './text-table.js';

/** The packed state, or the first thing in it that would not arrive intact. */
export function pack(state: unknown): format.Packed | Obstacle {
  const packer = new Packer(false);
  return packer.writeValue(state, 1) ?? packer.result;
}

/** The same for state that is to outlive the process, as shared memory cannot. */
export function packForStoring(state: unknown): format.Packed | Obstacle {
  const packer = new Packer(true);
  return packer.writeValue(state, 1) ?? packer.result;
}

type Outcome = Obstacle | undefined;
type Keys = readonly (string | symbol)[];
/** Calls `visit` with indices of an array, until it gives an obstacle. */
type IndexWalk = (visit: (index: number) => Outcome) => Outcome;

const isInteger = (value: unknown): boolean =>
  typeof value === 'number' && Object.is(value, value | 0);
const isNumber = (value: unknown): boolean => typeof value === 'number';

/**
 * Looking up each key is a third of the cost of moving a large Map of counts, and its keys all differ.
 * Only one Map is spared that, so a short string arrives at most twice.
 */
const LARGE_MAP_SIZE = 4096;
const isShortString = (value: unknown): value is string =>
  typeof value === 'string' && value.length <= 32;

// Arrays are read through built-ins. Optimized code that indexes arrays of several kinds converts
// them to the most general, which would box the numbers in the program's own arrays.
const { every, forEach } = Array.prototype;

class Packer {
  private readonly words = new ChunkWriter(Int32Array);
  private readonly doubles = new ChunkWriter(Float64Array);
  private readonly table = new TextTable();
  private readonly binaries: object[] = [];
  private readonly objects = new Numbering<object>();
  private objectCount = 0;
  private hasMetLargeMap = false;
  private readonly isForStoring: boolean;

  constructor(isForStoring: boolean) {
    this.isForStoring = isForStoring;
  }

  get result(): format.Packed {
    const { words, doubles, table, binaries, objectCount } = this;
    return {
      words: this.isForStoring ? words.filled : words.chunks,
      doubles: this.isForStoring ? doubles.filled : doubles.chunks,
      texts: table.texts,
      binaries,
      objectCount,
    };
  }

  writeValue(value: unknown, depth: number): Outcome {
    if (typeof value === 'object' && value !== null) return this.writeObject(value, depth);
    if (typeof value === 'function' || typeof value === 'symbol')
      return new Obstacle(`is a ${typeof value}`);
    if (typeof value === 'number') this.writeNumber(value);
    else if (typeof value === 'string' || typeof value === 'bigint') this.writeText(value);
    else this.writeTag(format.CONSTANT, format.CONSTANTS.indexOf(value));
    return undefined;
  }

  private writeTag(tag: number, argument: number): void {
    const short = Math.min(argument >>> 0, format.LONG_ARGUMENT);
    this.words.write((short << format.TAG_BITS) | tag);
    if (short === format.LONG_ARGUMENT) this.words.write(argument);
  }

  private writeNumber(value: number): void {
    if (isInteger(value)) return this.writeTag(format.INTEGER, value);
    this.writeTag(format.DOUBLE, 0);
    this.doubles.write(value);
  }

  private writeText(value: string | bigint): void {
    this.writeTag(format.TEXT, this.table.indexOf(value));
  }

  private writeObject(value: object, depth: number): Outcome {
    const number = this.objects.numberOf(value, this.objectCount);
    if (number < this.objectCount) return void this.writeTag(format.REFERENCE, number);
    this.objectCount++;
    // The receiving thread recurses as it reads, and must not run out of stack.
    if (depth > MAX_NESTING) return new Obstacle(`is nested more than ${MAX_NESTING} deep`);
    const kind = kindOf(value);
    if (typeof kind !== 'string') return kind;
    if (kind === 'object') return this.writePlainObject(value, depth + 1);
    if (kind === 'array') return this.writeArray(value as unknown[], depth + 1);
    return findDroppedProperty(value, kind) ?? this.writeBuiltIn(value, kind, depth + 1);
  }

  private writeBuiltIn(value: object, kind: Kind, depth: number): Outcome {
    if (kind === 'map') return this.writeMap(value as Map<unknown, unknown>, depth);
    if (kind === 'set') return this.writeSet(value as Set<unknown>, depth);
    if (kind === 'date') {
      this.writeTag(format.DATE, 0);
      this.doubles.write((value as Date).getTime());
    } else if (kind === 'regexp') {
      this.writeTag(format.REGEXP, 0);
      this.writeText((value as RegExp).source);
      this.writeText((value as RegExp).flags);
    } else if (
      this.isForStoring &&
      types.isSharedArrayBuffer((value as ArrayBufferView).buffer ?? value)
    ) {
      return new Obstacle('is shared memory');
    } else {
      this.writeTag(format.BINARY, this.binaries.push(value) - 1);
    }
    return kind === 'view' ? findInBuffer(value as ArrayBufferView) : undefined;
  }

  private writePlainObject(object: object, depth: number): Outcome {
    const keys = Reflect.ownKeys(object);
    if (keys.length > format.MAX_RECORD_KEYS) {
      this.writeTag(format.DICTIONARY, keys.length);
      return this.writeProperties(object, keys, depth, true);
    }
    this.writeTag(format.RECORD, keys.length);
    for (const key of keys) if (typeof key === 'string') this.words.write(this.table.indexOf(key));
    return this.writeProperties(object, keys, depth, false);
  }

  private writeProperties(object: object, keys: Keys, depth: number, withKeys: boolean): Outcome {
    for (const key of keys) {
      if (withKeys && typeof key === 'string') this.writeKey(key);
      const property = Object.getOwnPropertyDescriptor(object, key)!;
      const found = obstacleIn(key, property) ?? this.writeValue(property.value, depth);
      if (found) return found.below(propertyPath(key));
    }
    return undefined;
  }

  private writeKey(key: string): void {
    if (key[0]! <= '9' && isIndex(key)) this.writeNumber(Number(key));
    else this.writeText(key);
  }

  private writeArray(array: unknown[], depth: number): Outcome {
    let named: Keys;
    let walk: IndexWalk | undefined;
    if (array.length <= MAX_LISTED_LENGTH || isMostlyHoles(array)) {
      // Indices come first, and `length` is an array's oldest property.
      const keys = Reflect.ownKeys(array);
      named = keys.splice(keys.indexOf('length')).slice(1);
      walk = walkOfList(keys as string[]);
    } else {
      named = namedKeysOf(array);
      walk = isPacked(array) ? undefined : walkUpTo(array.length);
    }
    const count = walk === undefined ? array.length : countPlainElements(array, walk);
    if (typeof count !== 'number') return count;
    const found =
      count === array.length
        ? this.writeElements(array, depth)
        : this.writeHoley(array, count, walk!, depth);
    if (found) return found;
    this.words.write(named.length);
    return this.writeProperties(array, named, depth, true);
  }

  private writeElements(array: unknown[], depth: number): Outcome {
    const areIntegers = every.call(array, isInteger);
    if (areIntegers || every.call(array, isNumber)) {
      const list = areIntegers ? this.words : this.doubles;
      this.writeTag(areIntegers ? format.INTEGERS : format.DOUBLES, array.length);
      return void forEach.call(array, (number) => list.write(number));
    }
    this.writeTag(format.ELEMENTS, array.length);
    let found: Outcome;
    every.call(
      array,
      (element, index) => !(found = this.writeValue(element, depth)?.below(`[${index}]`)),
    );
    return found;
  }

  private writeHoley(array: unknown[], count: number, walk: IndexWalk, depth: number): Outcome {
    this.writeTag(format.HOLEY, array.length);
    this.words.write(count);
    return walk((index) => {
      if (!Object.hasOwn(array, index)) return undefined;
      this.words.write(index);
      return this.writeValue(Reflect.get(array, index), depth)?.below(`[${index}]`);
    });
  }

  private writeMap(map: Map<unknown, unknown>, depth: number): Outcome {
    this.writeTag(format.MAP, map.size);
    const isLarge = map.size >= LARGE_MAP_SIZE && !this.hasMetLargeMap;
    this.hasMetLargeMap ||= isLarge;
    for (const [key, value] of map) {
      const isLoneKey = isLarge && isShortString(key) && typeof value !== 'object';
      const found =
        (isLoneKey
          ? void this.writeTag(format.TEXT, this.table.append(key))
          : this.writeValue(key, depth)?.below('.keys()')) ??
        this.writeValue(value, depth)?.below(`.get(${show(key)})`);
      if (found) return found;
    }
    return undefined;
  }

  private writeSet(set: Set<unknown>, depth: number): Outcome {
    this.writeTag(format.SET, set.size);
    for (const member of set) {
      const found = this.writeValue(member, depth);
      if (found) return found.below('.values()');
    }
    return undefined;
  }
}

function walkOfList(indices: readonly string[]): IndexWalk {
  return (visit) => walkUpTo(indices.length)((position) => visit(Number(indices[position])));
}

function walkUpTo(length: number): IndexWalk {
  return (visit) => {
    let found: Outcome;
    for (let index = 0; index < length && !found; index++) found = visit(index);
    return found;
  };
}

/** How many elements the array has, or the first that is not an ordinary property. */
function countPlainElements(array: unknown[], walk: IndexWalk): number | Obstacle {
  let count = 0;
  const found = walk((index) => {
    if (!Object.hasOwn(array, index)) return undefined;
    count++;
    return obstacleIn(index, Object.getOwnPropertyDescriptor(array, index)!)?.below(`[${index}]`);
  });
  return found ?? count;
}

/** Only plain objects and arrays take properties with them. */
function findDroppedProperty(value: object, kind: Kind): Outcome {
  if (kind === 'view') return undefined;
  const key = Reflect.ownKeys(value)[kind === 'regexp' ? 1 : 0];
  return key === undefined ? undefined : new Obstacle('would be dropped').below(propertyPath(key));
}

function findInBuffer({ buffer }: ArrayBufferView): Outcome {
  const kind = kindOf(buffer);
  return (typeof kind === 'string' ? findDroppedProperty(buffer, kind) : kind)?.below('.buffer');
}
