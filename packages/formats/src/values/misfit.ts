import { show } from '@rast/atomics/internal';

/** Thrown for a record that does not fit. It is no `Error`, whose stack would cost more than reading the record. */
export class Misfit {
  /** The field, as in `user.tags[2]`. Empty for the record as a whole. */
  path: string = '';
  readonly what: string;

  constructor(what: string) {
    this.what = what;
  }

  get reason(): string {
    return this.path === '' ? this.what : `the field ${this.path.replace(/^\./, '')} ${this.what}`;
  }
}

export function expected(what: string, value: unknown, advice: string = ''): never {
  throw new Misfit(`must be ${what}, got ${show(value)}${advice && `. ${advice}`}`);
}

/** Adds a step to the front of a misfit's path, and throws it on. */
export function throwWithin(step: string, thrown: unknown): never {
  if (thrown instanceof Misfit) thrown.path = step + thrown.path;
  throw thrown;
}
