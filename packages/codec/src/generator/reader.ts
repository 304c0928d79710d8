/** The source of a schema's reader. It has `space`, `view` and `at` in scope. */
import { ABSENT, blobOf, isInherited, PRESENT } from '../translation/format.js';
import { scalarOf } from '../schema/scalars.js';
import type { Members, Schema } from '../schema/schema.js';
import { quote, type Scope } from './scope.js';

export class ReaderSource {
  constructor(private readonly scope: Scope) {}

  /** Statements that declare the variable `value`, read it, and advance `at`. */
  read(schema: Schema, value: string): string {
    switch (schema.kind) {
      case 'string':
      case 'bytes':
      case 'any':
      case 'typedArray':
        return `const ${value} = ${this.scope.nameOf(blobOf(schema).read)}(space, at);
          at = space.position;`;
      case 'optional': {
        const inner = this.scope.fresh();
        return `let ${value}; const ${value}_mark = view.getUint8(at++);
          if (${value}_mark === ${PRESENT}) { ${this.read(schema.of, inner)} ${value} = ${inner}; }`;
      }
      case 'nullable': {
        const inner = this.scope.fresh();
        return `let ${value} = null;
          if (!isNullAt(view, at++)) { ${this.read(schema.of, inner)} ${value} = ${inner}; }`;
      }
      case 'array': {
        const element = this.scope.fresh();
        return `const ${value} = [];
          ${this.repeat(`${this.read(schema.of, element)} ${value}.push(${element});`)}`;
      }
      case 'tuple': {
        const names = schema.elements.map(() => this.scope.fresh());
        const reads = schema.elements.map((of, index) => this.read(of, names[index]!));
        return `${reads.join('\n')} const ${value} = [${names.join(', ')}];`;
      }
      case 'record':
        return this.readRecord(schema.of, value);
      case 'map':
        return this.readMap(schema.key, schema.value, value);
      case 'struct':
        return this.readStruct(schema.members, value);
      case 'union':
        return this.readUnion(schema.members, value);
      default: {
        const { get, bytes } = scalarOf(schema);
        return `const ${value} = ${this.scope.nameOf(get)}(view, at); at += ${bytes};`;
      }
    }
  }

  /** Reads a count, and runs the statements that many times. */
  private repeat(statements: string): string {
    const left = this.scope.fresh();
    return `let ${left} = view.getUint32(at, true);
      for (at += 4; ${left} > 0; ${left}--) { ${statements} }`;
  }

  private readRecord(of: Schema, value: string): string {
    const [key, entry] = [this.scope.fresh(), this.scope.fresh()];
    const readEntry = `const ${key} = readName(space, at); at = space.position;
      ${this.read(of, entry)} addEntry(${value}, ${key}, ${entry});`;
    return `const ${value} = {}; ${this.repeat(readEntry)}`;
  }

  private readMap(keys: Schema, values: Schema, value: string): string {
    const [key, entry] = [this.scope.fresh(), this.scope.fresh()];
    const readEntry = `${this.read(keys, key)} ${this.read(values, entry)}
      ${value}.set(${key}, ${entry});`;
    return `const ${value} = new Map(); ${this.repeat(readEntry)}`;
  }

  /** Fields go in one literal up to the first that might be absent, and are added from there on. */
  private readStruct(members: Members, value: string): string {
    const reads: string[] = [];
    const literal: string[] = [];
    const additions: string[] = [];
    for (const [name, member] of members) {
      const field = this.scope.fresh();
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
    const inner = this.scope.fresh();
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
