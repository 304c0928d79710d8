/** Tells whether every value of one codec is a value of another, with nothing dropped. */
import { show } from '@rast/atomics/internal';
import type { Codec } from '@rast/codec';
import { type Members, propertyPath, type Schema } from '@rast/codec/internal';

/** The first thing that stands in the way, as in "value.count was t.f64, and is t.string". */
export function differenceOf(stored: Codec, current: Codec, path: string): string | undefined {
  return compare(stored as Schema, current as Schema, path);
}

function compare(old: Schema, now: Schema, path: string): string | undefined {
  if (old.kind !== now.kind) {
    if (now.kind === 'optional' || now.kind === 'nullable') return compare(old, now.of, path);
    return `${path} was t.${old.kind}, and is t.${now.kind}`;
  }
  switch (old.kind) {
    case 'optional':
    case 'nullable':
      return compare(old.of, (now as typeof old).of, path);
    case 'array':
    case 'record':
      return compare(old.of, (now as typeof old).of, `${path}[…]`);
    case 'map': {
      const { key, value } = now as typeof old;
      return (
        compare(old.key, key, `${path}.keys()`) ?? compare(old.value, value, `${path}.values()`)
      );
    }
    case 'tuple': {
      const { elements } = now as typeof old;
      if (elements.length !== old.elements.length)
        return `${path} had ${old.elements.length} elements, and has ${elements.length}`;
      return old.elements
        .map((one, at) => compare(one, elements[at]!, `${path}[${at}]`))
        .find(Boolean);
    }
    case 'enum': {
      const values = new Set((now as typeof old).values);
      const gone = old.values.find((value) => !values.has(value));
      return gone === undefined ? undefined : `${path} no longer has the value ${show(gone)}`;
    }
    case 'typedArray': {
      const { type } = now as typeof old;
      return type === old.type ? undefined : `${path} was a ${old.type}, and is a ${type}`;
    }
    case 'struct':
    case 'union':
      return compareMembers(old.members, (now as typeof old).members, path, old.kind === 'struct');
    default:
      return undefined;
  }
}

function compareMembers(
  old: Members,
  now: Members,
  path: string,
  areFields: boolean,
): string | undefined {
  const added = new Map(now);
  for (const [name, schema] of old) {
    const [current, place] = [added.get(name), path + propertyPath(name)];
    const difference = current ? compare(schema, current, place) : `${place} is gone`;
    if (difference) return difference;
    if (areFields && schema.kind === 'optional' && current!.kind !== 'optional')
      return `${place} may be missing, so t.optional must stay outermost`;
    added.delete(name);
  }
  const [required] = (areFields && [...added].find(([, { kind }]) => kind !== 'optional')) || [];
  return required === undefined
    ? undefined
    : `${path}${propertyPath(required)} is new, and not optional`;
}
