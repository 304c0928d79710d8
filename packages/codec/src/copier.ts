/**
 * Makes the copy of a value that encoding and decoding it would make. For a schema of scalars,
 * strings, arrays, tuples, nullables and plain structs it generates code that needs no bytes in
 * between. That makes a word count with `combine` 1.4 times as fast.
 */
import type { Compiled } from './compiled.js';
import { isFields, isInherited } from './translation/format.js';
import { quote, Scope, tryGenerating } from './generator/scope.js';
import { scalarOf, SCALARS, timeOf } from './schema/scalars.js';
import type { ScalarSchema, Schema } from './schema/schema.js';
import { stringBytes } from './bytes/strings.js';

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

interface Context {
  readonly scope: Scope;
  readonly strings: CopiedStrings;
}

/** These have no -0, which adding 0 removes. */
const INTEGERS = ['u8', 'u16', 'u32', 'i8', 'i16', 'i32'];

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
  const scope = new Scope({ copySlowly, isFields, freshString, stringBytes, timeOf });
  const body = `return function copy(value, meter) {
    let bytes = 0;
    ${statementsFor(codec.schema, 'value', { scope, strings })}
    meter.bytes += bytes;
    return value_copy;
  };`;
  return tryGenerating<Copier>(scope.helpers, body) ?? copySlowly;
}

function isPlain(schema: Schema): boolean {
  switch (schema.kind) {
    case 'array':
    case 'nullable':
      return isPlain(schema.of);
    case 'tuple':
      return schema.elements.every(isPlain);
    case 'struct':
      return schema.members.every(([name, member]) => !isInherited(name) && isPlain(member));
    default:
      return schema.kind === 'string' || schema.kind === 'enum' || schema.kind in SCALARS;
  }
}

/** The slow way is the one that can say what is wrong. */
const need = (condition: string): string => `if (!(${condition})) return copySlowly(value, meter);`;

/** Statements that declare the variable `${from}_copy`. */
function statementsFor(schema: Schema, from: string, context: Context): string {
  const { scope, strings } = context;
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
          ${statementsFor(schema.of, `${from}_item`, context)} ${to}.push(${from}_item_copy);
        }`;
    case 'struct': {
      const fields = schema.members.map(([name, member], index) => {
        const [key, field] = [quote(name), `${from}_${index}`];
        const read = `const ${field} = ${from}[${key}]; ${statementsFor(member, field, context)}`;
        return { read, entry: `${key}: ${field}_copy` };
      });
      return `${need(`isFields(${from})`)} ${fields.map(({ read }) => read).join('\n')}
        const ${to} = { ${fields.map(({ entry }) => entry).join(', ')} };`;
    }
    case 'nullable':
      return `let ${to} = null; bytes += 1;
        if (${from} !== null) {
          const ${from}_some = ${from};
          ${statementsFor(schema.of, `${from}_some`, context)} ${to} = ${from}_some_copy;
        }`;
    case 'tuple': {
      const { elements } = schema;
      const reads = elements.map(
        (of, index) => `const ${from}_${index} = ${from}[${index}];
          ${statementsFor(of, `${from}_${index}`, context)}`,
      );
      return `${need(`Array.isArray(${from}) && ${from}.length === ${elements.length}`)}
        ${reads.join('\n')}
        const ${to} = [${elements.map((_, index) => `${from}_${index}_copy`).join(', ')}];`;
    }
    default:
      return scalarStatements(schema as ScalarSchema, from, scope);
  }
}

function scalarStatements(schema: ScalarSchema, from: string, scope: Scope): string {
  const { fits, bytes } = scalarOf(schema);
  return `${need(`${scope.nameOf(fits)}(${from})`)}
    const ${from}_copy = ${scalarCopy(schema, from, scope)}; bytes += ${bytes};`;
}

function scalarCopy(schema: ScalarSchema, from: string, scope: Scope): string {
  switch (schema.kind) {
    case 'date':
      return `new Date(timeOf(${from}))`;
    case 'f32':
      return `Math.fround(${from})`;
    case 'enum': {
      // The schema's own string, which keeps no longer one alive.
      const own = new Map(schema.values.map((value) => [value, value]));
      return `${scope.nameOf((value: string) => own.get(value))}(${from})`;
    }
    default:
      return INTEGERS.includes(schema.kind) ? `${from} + 0` : from;
  }
}
