/** Builds a schema's functions from closures, for where code generation is forbidden. */
import {
  ABSENT,
  addEntry,
  blobOf,
  defineField,
  type Fields,
  getField,
  hasField,
  isFields,
  isMap,
  isNullAt,
  isRecord,
  NOT_NULL,
  NULL,
  PRESENT,
  UNDEFINED,
  writeKeyCount,
} from './format.js';
import { type Scalar, scalarOf, SCALARS } from '../schema/scalars.js';
import type { Members, Schema } from '../schema/schema.js';
import { MISFIT, NO_ROOM, type Translator } from '../bytes/space.js';
import { readName, writeString } from '../bytes/strings.js';

export function fromClosures(schema: Schema): Translator {
  switch (schema.kind) {
    case 'string':
    case 'bytes':
    case 'any':
    case 'typedArray':
      return blobOf(schema);
    case 'nullable':
      return nullable(fromClosures(schema.of));
    case 'tuple':
      return tuple(schema.elements.map(fromClosures));
    case 'record':
      return record(fromClosures(schema.of));
    case 'map':
      return map(fromClosures(schema.key), fromClosures(schema.value));
    case 'optional':
      return optional(fromClosures(schema.of));
    case 'array':
      return array(fromClosures(schema.of));
    case 'struct':
      return struct(schema.members);
    case 'union':
      return union(schema.members);
    default:
      return scalar(scalarOf(schema));
  }
}

function scalar({ bytes, fits, set, get }: Scalar): Translator {
  return {
    write(space, at, end, value) {
      if (end - at < bytes) return NO_ROOM;
      if (!fits(value)) return MISFIT;
      set(space.view, at, value as never);
      return at + bytes;
    },
    read(space, at) {
      space.position = at + bytes;
      return get(space.view, at);
    },
  };
}

const u8 = scalar(SCALARS.u8);
const u16 = scalar(SCALARS.u16);
const u32 = scalar(SCALARS.u32);

function optional(inner: Translator): Translator {
  return {
    write(space, at, end, value) {
      const next = u8.write(space, at, end, value === undefined ? UNDEFINED : PRESENT);
      return next < 0 || value === undefined ? next : inner.write(space, next, end, value);
    },
    read: (space, at) => (u8.read(space, at) === PRESENT ? inner.read(space, at + 1) : undefined),
  };
}

function nullable(inner: Translator): Translator {
  return {
    write(space, at, end, value) {
      const next = u8.write(space, at, end, value === null ? NULL : NOT_NULL);
      return next < 0 || value === null ? next : inner.write(space, next, end, value);
    },
    read(space, at) {
      space.position = at + 1;
      return isNullAt(space.view, at) ? null : inner.read(space, at + 1);
    },
  };
}

function array(element: Translator): Translator {
  return {
    write(space, at, end, value) {
      if (!Array.isArray(value)) return MISFIT;
      const { length } = value;
      let next = u32.write(space, at, end, length);
      for (let index = 0; index < length && next >= 0; index++) {
        next = element.write(space, next, end, value[index]);
      }
      return next;
    },
    read(space, at) {
      const values = [];
      for (let left = u32.read(space, at) as number; left > 0; left--) {
        values.push(element.read(space, space.position));
      }
      return values;
    },
  };
}

function tuple(elements: readonly Translator[]): Translator {
  return {
    write(space, at, end, value) {
      if (!Array.isArray(value) || value.length !== elements.length) return MISFIT;
      let next = at;
      for (let index = 0; index < elements.length && next >= 0; index++) {
        next = elements[index]!.write(space, next, end, value[index]);
      }
      return next;
    },
    read(space, at) {
      space.position = at;
      return elements.map(({ read }) => read(space, space.position));
    },
  };
}

function record(inner: Translator): Translator {
  return {
    write(space, at, end, value) {
      if (!isRecord(value)) return MISFIT;
      const keys = Object.keys(value);
      let next = writeKeyCount(space, at, end, keys.length);
      for (const key of keys) {
        if (next >= 0) next = writeString(space, next, end, key);
        if (next < 0) break;
        next = inner.write(space, next, end, value[key]);
      }
      return next;
    },
    read(space, at) {
      const entries: Fields = {};
      for (let left = u32.read(space, at) as number; left > 0; left--) {
        addEntry(entries, readName(space, space.position), inner.read(space, space.position));
      }
      return entries;
    },
  };
}

function map(keys: Translator, values: Translator): Translator {
  return {
    write(space, at, end, value) {
      if (!isMap(value)) return MISFIT;
      if (end - at < 4) return NO_ROOM;
      let next = at + 4;
      let count = 0;
      for (const entry of value) {
        next = keys.write(space, next, end, entry[0]);
        if (next >= 0) next = values.write(space, next, end, entry[1]);
        if (next < 0) return next;
        count++;
      }
      // Last, since a getter may have changed the Map on the way.
      u32.write(space, at, end, count);
      return next;
    },
    read(space, at) {
      const entries = new Map();
      for (let left = u32.read(space, at) as number; left > 0; left--) {
        entries.set(keys.read(space, space.position), values.read(space, space.position));
      }
      return entries;
    },
  };
}

function struct(members: Members): Translator {
  const fields = members.map(([name, member]) => ({
    name,
    isOptional: member.kind === 'optional',
    ...fromClosures(member),
  }));
  return {
    write(space, at, end, value) {
      if (!isFields(value)) return MISFIT;
      let next = at;
      for (const { name, isOptional, write } of fields) {
        if (hasField(value, name)) next = write(space, next, end, getField(value, name));
        else next = isOptional ? u8.write(space, next, end, ABSENT) : MISFIT;
        if (next < 0) break;
      }
      return next;
    },
    read(space, at) {
      const object: Fields = {};
      space.position = at;
      for (const { name, isOptional, read } of fields) {
        const isAbsent = isOptional && space.view.getUint8(space.position) === ABSENT;
        const field = read(space, space.position);
        if (!isAbsent) defineField(object, name, field);
      }
      return object;
    },
  };
}

function union(members: Members): Translator {
  const variants = members.map(([type, member], index) => ({
    type,
    index,
    ...fromClosures(member),
  }));
  const byType = new Map<unknown, (typeof variants)[number]>(variants.map((v) => [v.type, v]));
  return {
    write(space, at, end, value) {
      const variant = isFields(value) ? byType.get(value.type) : undefined;
      if (variant === undefined) return MISFIT;
      const next = u16.write(space, at, end, variant.index);
      return next < 0 ? next : variant.write(space, next, end, (value as Fields).value);
    },
    read(space, at) {
      const { type, read } = variants[u16.read(space, at) as number]!;
      return { type, value: read(space, at + 2) };
    },
  };
}
