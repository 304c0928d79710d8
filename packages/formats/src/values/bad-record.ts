import { show } from '@rast/atomics/internal';

/** Thrown for a record that does not fit. It is no `Error`, whose stack would cost more than reading the record. */
export class BadRecord {
  /** The field, as in `user.tags[2]`. Empty for the record as a whole. */
  path: string = '';

  constructor(readonly what: string) {}

  get reason(): string {
    return this.path === '' ? this.what : `the field ${this.path.replace(/^\./, '')} ${this.what}`;
  }
}

export function expected(what: string, value: unknown, advice: string = ''): never {
  throw new BadRecord(`must be ${what}, got ${show(value)}${advice && `. ${advice}`}`);
}

/** Adds a step to the front of a BadRecord's path, and throws it on. */
export function throwWithin(step: string, thrown: unknown): never {
  if (thrown instanceof BadRecord) thrown.path = step + thrown.path;
  throw thrown;
}
