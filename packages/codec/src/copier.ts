/**
 * Makes the copy of a value that encoding and decoding it would make. For a schema of scalars,
 * strings, arrays and plain structs it generates code that needs no bytes in between.
 */
import type { Compiled } from './compiled.js';
import { isFields, isInherited } from './format.js';
import { tryGenerating } from './generate.js';
import { SCALARS } from './scalars.js';
import type { ScalarKind, Schema } from './schema.js';
import { stringBytes } from './strings.js';

/** Adds up at least as many bytes as the copied values would take when encoded. */
export interface Meter {
  bytes: number;
}

/** Throws a `CodecError` if the value does not fit. */
export type Copier = (value: unknown, meter: Meter) => unknown;

/**
 * What becomes of the strings in a copy. One that was cut from a longer string keeps all of that alive,
 * so a copy that is kept needs `fresh` ones. `either` is quicker, and counts two bytes for every letter.
 */
export type CopiedStrings = 'fresh' | 'either';

/** These have no -0, which adding 0 removes. */
const INTEGERS = ['u8', 'u16', 'u32', 'i32'];

/** V8 makes a shorter string anew, and never as a view of others. */
const SHORTEST_VIEW = 13;

/** Joining writes the letters into a new string. */
const freshString = (text: string): string =>
  text.length < SHORTEST_VIEW ? text : [text[0], text.slice(1)].join('');

function copyByEncoding(codec: Compiled, name: string, value: unknown, meter: Meter): unknown {
  const draft = codec.draft(value, name);
  meter.bytes += draft.length;
  const copy = codec.read(draft.space, 0);
  draft.release();
  return copy;
}

/** `name` is what errors call the value. */
export function copierOf(codec: Compiled, name: string, strings: CopiedStrings): Copier {
  const copySlowly: Copier = (value, meter) => copyByEncoding(codec, name, value, meter);
  if (!isPlain(codec.schema)) return copySlowly;
  const helpers: Record<string, unknown> = { copySlowly, isFields, freshString, stringBytes };
  for (const [kind, { fits }] of Object.entries(SCALARS)) helpers[`fits_${kind}`] = fits;
  const body = `return function copy(value, meter) {
    let bytes = 0;
    ${statementsFor(codec.schema, 'value', strings)}
    meter.bytes += bytes;
    return value_copy;
  };`;
  return tryGenerating<Copier>(helpers, body) ?? copySlowly;
}

function isPlain(schema: Schema): boolean {
  if (schema.kind === 'array') return isPlain(schema.of);
  if (schema.kind !== 'struct') return schema.kind === 'string' || schema.kind in SCALARS;
  return schema.members.every(([name, member]) => !isInherited(name) && isPlain(member));
}

/** The slow way is the one that can say what is wrong. */
const need = (condition: string): string => `if (!(${condition})) return copySlowly(value, meter);`;

/** Statements that declare the variable `${from}_copy`. */
function statementsFor(schema: Schema, from: string, strings: CopiedStrings): string {
  const to = `${from}_copy`;
  switch (schema.kind) {
    case 'string':
      return `${need(`typeof ${from} === 'string'`)}
        const ${to} = ${strings === 'fresh' ? `freshString(${from})` : from};
        bytes += ${strings === 'fresh' ? `stringBytes(${to})` : `4 + 2 * ${to}.length`};`;
    case 'array':
      return `${need(`Array.isArray(${from})`)} const ${to} = []; bytes += 4;
        for (let ${from}_at = 0; ${from}_at < ${from}.length; ${from}_at++) {
          const ${from}_item = ${from}[${from}_at];
          ${statementsFor(schema.of, `${from}_item`, strings)} ${to}.push(${from}_item_copy);
        }`;
    case 'struct': {
      const fields = schema.members.map(([name, member], index) => {
        const [key, field] = [JSON.stringify(name), `${from}_${index}`];
        const read = `const ${field} = ${from}[${key}]; ${statementsFor(member, field, strings)}`;
        return { read, entry: `${key}: ${field}_copy` };
      });
      return `${need(`isFields(${from})`)} ${fields.map(({ read }) => read).join('\n')}
        const ${to} = { ${fields.map(({ entry }) => entry).join(', ')} };`;
    }
    default:
      return `${need(`fits_${schema.kind}(${from})`)} const ${to} = ${from}${INTEGERS.includes(schema.kind) ? ' + 0' : ''};
        bytes += ${SCALARS[schema.kind as ScalarKind].bytes};`;
  }
}
