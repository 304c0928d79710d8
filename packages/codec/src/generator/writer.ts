/** The source of a schema's writer. It has `space`, `view`, `at` and `end` in scope. */
import {
  ABSENT,
  blobOf,
  isInherited,
  NOT_NULL,
  NULL,
  PRESENT,
  takesUndefined,
  UNDEFINED,
} from '../translation/format.js';
import { fixedBytesOf, scalarOf } from '../schema/scalars.js';
import type { Members, Schema } from '../schema/schema.js';
import { MISFIT, NO_ROOM } from '../bytes/space.js';
import { quote, type Scope } from './scope.js';

const needRoom = (bytes: number): string => `if (end - at < ${bytes}) return ${NO_ROOM};`;
const need = (condition: string): string => `if (!(${condition})) return ${MISFIT};`;

export class WriterSource {
  constructor(private readonly scope: Scope) {}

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
      case 'typedArray':
        return `at = ${this.scope.nameOf(blobOf(schema).write)}(space, at, end, ${value}); if (at < 0) return at;`;
      case 'optional':
        return this.writeOptional(schema.of, value, `${UNDEFINED}`);
      case 'array':
        return this.writeArray(schema.of, value);
      case 'nullable':
        return this.writeNullable(schema.of, value);
      case 'tuple':
        return this.writeTuple(schema.elements, value);
      case 'record':
        return this.writeRecord(schema.of, value);
      case 'map':
        return this.writeMap(schema.key, schema.value, value);
      case 'struct':
        return this.writeStruct(schema.members, value, hasRoom);
      case 'union':
        return this.writeUnion(schema.members, value);
      default: {
        const { fits, set } = scalarOf(schema);
        return `${need(`${this.scope.nameOf(fits)}(${value})`)}
          ${this.scope.nameOf(set)}(view, at, ${value}); at += ${fixedBytes};`;
      }
    }
  }

  private writeOptional(of: Schema, value: string, markIfUndefined: string): string {
    return `${needRoom(1)}
      if (${value} === undefined) view.setUint8(at++, ${markIfUndefined});
      else { view.setUint8(at++, ${PRESENT}); ${this.write(of, value, false)} }`;
  }

  private writeArray(of: Schema, value: string): string {
    const [count, index, element] = [this.scope.fresh(), this.scope.fresh(), this.scope.fresh()];
    return `${need(`Array.isArray(${value})`)} ${needRoom(4)}
      const ${count} = ${value}.length; view.setUint32(at, ${count}, true); at += 4;
      for (let ${index} = 0; ${index} < ${count}; ${index}++) {
        const ${element} = ${value}[${index}]; ${this.write(of, element, false)}
      }`;
  }

  private writeNullable(of: Schema, value: string): string {
    return `${needRoom(1)}
      if (${value} === null) view.setUint8(at++, ${NULL});
      else { view.setUint8(at++, ${NOT_NULL}); ${this.write(of, value, false)} }`;
  }

  private writeTuple(elements: readonly Schema[], value: string): string {
    const writes = elements.map((of, index) => {
      const element = this.scope.fresh();
      return `const ${element} = ${value}[${index}]; ${this.write(of, element, false)}`;
    });
    return (
      need(`Array.isArray(${value}) && ${value}.length === ${elements.length}`) + writes.join('\n')
    );
  }

  private writeRecord(of: Schema, value: string): string {
    const [keys, key, entry] = [this.scope.fresh(), this.scope.fresh(), this.scope.fresh()];
    return `${need(`isRecord(${value})`)} const ${keys} = Object.keys(${value});
      at = writeKeyCount(space, at, end, ${keys}.length); if (at < 0) return at;
      for (const ${key} of ${keys}) {
        ${this.write({ kind: 'string' }, key, false)}
        const ${entry} = ${value}[${key}]; ${this.write(of, entry, false)}
      }`;
  }

  /** The count is written last, since a getter may change the Map on the way. */
  private writeMap(keys: Schema, values: Schema, value: string): string {
    const entry = this.scope.fresh();
    return `${need(`isMap(${value})`)} ${needRoom(4)}
      const ${entry}_start = at; let ${entry}_count = 0; at += 4;
      for (const ${entry} of ${value}) {
        const ${entry}_key = ${entry}[0]; ${this.write(keys, `${entry}_key`, false)}
        const ${entry}_value = ${entry}[1]; ${this.write(values, `${entry}_value`, false)}
        ${entry}_count++;
      }
      view.setUint32(${entry}_start, ${entry}_count, true);`;
  }

  private writeStruct(members: Members, value: string, hasRoom: boolean): string {
    const fields = members.map(([name, member]) => {
      const field = this.scope.fresh();
      const key = quote(name);
      const get = isInherited(name) ? `getField(${value}, ${key})` : `${value}[${key}]`;
      const has = isInherited(name) ? `hasField(${value}, ${key})` : `${key} in ${value}`;
      const write =
        member.kind === 'optional'
          ? this.writeOptional(member.of, field, `${has} ? ${UNDEFINED} : ${ABSENT}`)
          : this.write(member, field, hasRoom);
      // Where undefined fits, nothing else would notice that the field is missing.
      const check = member.kind !== 'optional' && takesUndefined(member) ? need(has) : '';
      return `const ${field} = ${get}; ${check} ${write}`;
    });
    return need(`isFields(${value})`) + fields.join('\n');
  }

  private writeUnion(members: Members, value: string): string {
    const inner = this.scope.fresh();
    const cases = members.map(
      ([name, member], index) => `case ${quote(name)}: {
        view.setUint16(at, ${index}, true); at += 2; ${this.write(member, inner, false)} break;
      }`,
    );
    return `${need(`isFields(${value})`)} ${needRoom(2)} const ${inner} = ${value}.value;
      switch (${value}.type) { ${cases.join('\n')} default: return ${MISFIT}; }`;
  }
}
