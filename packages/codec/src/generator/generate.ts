/**
 * Compiles a schema to two functions of straight-line code, so that each field access has a call
 * site of its own. A user's names enter the source only as JSON string literals.
 */
import * as format from '../translation/format.js';
import { ReaderSource } from './reader.js';
import { Scope, tryGenerating } from './scope.js';
import { WriterSource } from './writer.js';
import type { Schema } from '../schema/schema.js';
import type { Translator } from '../bytes/space.js';
import { readName } from '../bytes/strings.js';

export function generate(schema: Schema): Translator | undefined {
  const scope = new Scope({ ...format, readName });
  const body = `return {
      write(space, at, end, value) {
        const view = space.view;
        ${new WriterSource(scope).write(schema, 'value', false)}
        return at;
      },
      read(space, at) {
        const view = space.view;
        ${new ReaderSource(scope).read(schema, 'value')}
        space.position = at;
        return value;
      },
    };`;
  return tryGenerating<Translator>(scope.helpers, body);
}
