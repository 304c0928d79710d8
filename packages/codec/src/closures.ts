/** Builds a schema's functions from closures, for where code generation is forbidden. */
import {
  ABSENT,
  BLOBS,
  defineField,
  type Fields,
  getField,
  hasField,
  isFields,
  PRESENT,
  UNDEFINED,
} from './format.js';
import { type Scalar, SCALARS } from './scalars.js';
import type { Members, Schema } from './schema.js';
import { MISFIT, NO_ROOM, type Translator } from './space.js';

export function fromClosures(schema: Schema): Translator {
  switch (schema.kind) {
    case 'string':
    case 'bytes':
    case 'any':
      return BLOBS[schema.kind];
    case 'optional':
      return optional(fromClosures(schema.of));
    case 'array':
      return array(fromClosures(schema.of));
    case 'struct':
      return struct(schema.members);
    case 'union':
      return union(schema.members);
    default:
      return scalar(SCALARS[schema.kind]);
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
