import type { Members, Schema } from '@rast/codec/internal';

export interface Field {
  readonly name: string;
  /** Without the `optional` and `nullable` around it. */
  readonly schema: Schema;
  readonly isOptional: boolean;
  readonly isNullable: boolean;
}

export function fieldOf(name: string, whole: Schema): Field {
  let [schema, isOptional, isNullable] = [whole, false, false];
  for (; schema.kind === 'optional' || schema.kind === 'nullable'; schema = schema.of) {
    isOptional ||= schema.kind === 'optional';
    isNullable ||= schema.kind === 'nullable';
  }
  return { name, schema, isOptional, isNullable };
}

export const fieldsOf = (members: Members): Field[] => members.map((member) => fieldOf(...member));
