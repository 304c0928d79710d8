/**
 * Compiles a schema to two functions of straight-line code, so that each field access has a call
 * site of its own. A user's names enter the source only as JSON string literals.
 */
import {
  ABSENT,
  BLOBS,
  defineField,
  getField,
  hasField,
  isFields,
  isInherited,
  PRESENT,
  UNDEFINED,
} from './format.js';
import { fixedBytesOf, SCALARS } from './scalars.js';
import type { Members, Schema } from './schema.js';
import { MISFIT, NO_ROOM, type Translator } from './space.js';

const HELPERS: Record<string, unknown> = { defineField, getField, hasField, isFields };
for (const [kind, functions] of Object.entries({ ...SCALARS, ...BLOBS })) {
  for (const [name, helper] of Object.entries(functions)) HELPERS[`${name}_${kind}`] = helper;
}

const quote = JSON.stringify;
const needRoom = (bytes: number): string => `if (end - at < ${bytes}) return ${NO_ROOM};`;
const need = (condition: string): string => `if (!(${condition})) return ${MISFIT};`;

/**
 * Runs `body` with each helper in scope by its name, and gives what it returns; or undefined where
 * code generation is forbidden.
 */
export function tryGenerating<Made>(helpers: object, body: string): Made | undefined {
  // Declared as constants, not parameters, so that V8 may treat the helpers as fixed.
  const source = `'use strict'; const { ${Object.keys(helpers).join(', ')} } = helpers; ${body}`;
  try {
    return new Function('helpers', source)(helpers) as Made;
  } catch (error) {
    if ((error as Error).name !== 'EvalError') throw error;
    return undefined;
  }
}

export function generate(schema: Schema): Translator | undefined {
  const source = new Source();
  const body = `return {
      write(space, at, end, value) {
        const view = space.view;
        ${source.write(schema, 'value', false)}
        return at;
      },
      read(space, at) {
        const view = space.view;
        ${source.read(schema, 'value')}
        space.position = at;
        return value;
      },
    };`;
  return tryGenerating<Translator>(HELPERS, body);
}

class Source {
  private variables = 0;

  /** Statements that write the variable `value`, and advance `at`. */
  write(schema: Schema, value: string, hasRoom: boolean): string {
    const fixedBytes = fixedBytesOf(schema);
    if (fixedBytes !== undefined && !hasRoom) {
      return needRoom(fixedBytes) + this.write(schema, value, true);
    }
    switch (schema.kind) {
      case 'string':
      case 'bytes':
      case 'any':
        return `at = write_${schema.kind}(space, at, end, ${value}); if (at < 0) return at;`;
      case 'optional':
        return this.writeOptional(schema.of, value, `${UNDEFINED}`);
      case 'array':
        return this.writeArray(schema.of, value);
      case 'struct':
        return this.writeStruct(schema.members, value, hasRoom);
      case 'union':
        return this.writeUnion(schema.members, value);
      default:
        return `${need(`fits_${schema.kind}(${value})`)}
          set_${schema.kind}(view, at, ${value}); at += ${fixedBytes};`;
    }
  }

  /** Statements that declare the variable `value`, read it, and advance `at`. */
  read(schema: Schema, value: string): string {
    switch (schema.kind) {
      case 'string':
      case 'bytes':
      case 'any':
        return `const ${value} = read_${schema.kind}(space, at); at = space.position;`;
      case 'optional': {
        const inner = this.fresh();
        return `let ${value}; const ${value}_mark = view.getUint8(at++);
          if (${value}_mark === ${PRESENT}) { ${this.read(schema.of, inner)} ${value} = ${inner}; }`;
      }
      case 'array': {
        const [left, element] = [this.fresh(), this.fresh()];
        return `const ${value} = []; let ${left} = view.getUint32(at, true);
          for (at += 4; ${left} > 0; ${left}--) {
            ${this.read(schema.of, element)} ${value}.push(${element});
          }`;
      }
      case 'struct':
        return this.readStruct(schema.members, value);
      case 'union':
        return this.readUnion(schema.members, value);
      default:
        return `const ${value} = get_${schema.kind}(view, at); at += ${fixedBytesOf(schema)};`;
    }
  }

  private fresh(): string {
    return `v${this.variables++}`;
  }

  private writeOptional(of: Schema, value: string, markIfUndefined: string): string {
    return `${needRoom(1)}
      if (${value} === undefined) view.setUint8(at++, ${markIfUndefined});
      else { view.setUint8(at++, ${PRESENT}); ${this.write(of, value, false)} }`;
  }

  private writeArray(of: Schema, value: string): string {
    const [count, index, element] = [this.fresh(), this.fresh(), this.fresh()];
    return `${need(`Array.isArray(${value})`)} ${needRoom(4)}
      const ${count} = ${value}.length; view.setUint32(at, ${count}, true); at += 4;
      for (let ${index} = 0; ${index} < ${count}; ${index}++) {
        const ${element} = ${value}[${index}]; ${this.write(of, element, false)}
      }`;
  }

  private writeStruct(members: Members, value: string, hasRoom: boolean): string {
    const fields = members.map(([name, member]) => {
      const field = this.fresh();
      const key = quote(name);
      const get = isInherited(name) ? `getField(${value}, ${key})` : `${value}[${key}]`;
      const has = isInherited(name) ? `hasField(${value}, ${key})` : `${key} in ${value}`;
      const write =
        member.kind === 'optional'
          ? this.writeOptional(member.of, field, `${has} ? ${UNDEFINED} : ${ABSENT}`)
          : this.write(member, field, hasRoom);
      // t.any takes undefined, so nothing else would notice that the field is missing.
      const check = member.kind === 'any' ? need(has) : '';
      return `const ${field} = ${get}; ${check} ${write}`;
    });
    return need(`isFields(${value})`) + fields.join('\n');
  }

  private writeUnion(members: Members, value: string): string {
    const inner = this.fresh();
    const cases = members.map(
      ([name, member], index) => `case ${quote(name)}: {
        view.setUint16(at, ${index}, true); at += 2; ${this.write(member, inner, false)} break;
      }`,
    );
    return `${need(`isFields(${value})`)} ${needRoom(2)} const ${inner} = ${value}.value;
      switch (${value}.type) { ${cases.join('\n')} default: return ${MISFIT}; }`;
  }

  /** Fields go in one literal up to the first that might be absent, and are added from there on. */
  private readStruct(members: Members, value: string): string {
    const reads: string[] = [];
    const literal: string[] = [];
    const additions: string[] = [];
    for (const [name, member] of members) {
      const field = this.fresh();
      reads.push(this.read(member, field));
      const add = isInherited(name)
        ? `defineField(${value}, ${quote(name)}, ${field});`
        : `${value}[${quote(name)}] = ${field};`;
      if (member.kind === 'optional') additions.push(`if (${field}_mark !== ${ABSENT}) ${add}`);
      else if (additions.length > 0 || isInherited(name)) additions.push(add);
      else literal.push(`${quote(name)}: ${field}`);
    }
    return `${reads.join('\n')} const ${value} = { ${literal.join(', ')} }; ${additions.join('\n')}`;
  }

  private readUnion(members: Members, value: string): string {
    const inner = this.fresh();
    const cases = members.map(
      ([name, member], index) => `case ${index}: {
        ${this.read(member, inner)} ${value} = { type: ${quote(name)}, value: ${inner} }; break;
      }`,
    );
    return `let ${value}; at += 2;
      switch (view.getUint16(at - 2, true)) {
        ${cases.join('\n')} default: throw new RangeError('Unknown variant');
      }`;
  }
}
