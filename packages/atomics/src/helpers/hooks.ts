import { show } from './checks.js';
import { InvalidArgumentError } from './errors.js';

/** In a name up to this long, one changed letter often makes another word. */
const SHORT_NAME_LENGTH = 6;

/**
 * Refuses a misspelt hook, which would otherwise never be called. An object that implements hooks may
 * have methods of its own, so a method is refused only if its name is close to that of a missing hook.
 * With the type `boolean`, the same goes for flags.
 */
export function refuseMisspeltHooks(
  owner: string,
  object: object,
  hooks: readonly string[],
  type: 'function' | 'boolean' = 'function',
): void {
  const missing = hooks.filter((hook) => Reflect.get(object, hook) === undefined);
  for (const name of namesOf(object, type)) {
    const hook = missing.find((hook) => isMisspelling(name, hook));
    if (hook === undefined) continue;
    throw new InvalidArgumentError(
      `${owner} has no ${type === 'function' ? 'hook' : 'flag'} ${show(name)}. Call it ${hook} or, if it is your own, something less alike`,
    );
  }
}

/** The names of an object's properties of one type, inherited ones included. It calls no getter. */
function namesOf(object: object | null, type: string): string[] {
  if (object === null) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object))
    .filter(([, { value }]) => typeof value === type)
    .map(([name]) => name);
  return [...own, ...namesOf(Object.getPrototypeOf(object), type)];
}

/**
 * Whether the names differ only by case, inner underscores and one slip: a letter added, dropped,
 * changed, or swapped with the next. Names that helpers may well have are not slips: those with another
 * first letter (`reprocess`, `_onStop`), and a short hook's with a letter changed (`onStep`).
 */
function isMisspelling(name: string, hook: string): boolean {
  const [given, wanted] = [name.toLowerCase().replace(/(?<=.)_/g, ''), hook.toLowerCase()];
  let same = 0;
  while (same < wanted.length && given[same] === wanted[same]) same++;
  if (same === 0) return false;
  const [a, b] = [given.slice(same), wanted.slice(same)];
  const isChanged = hook.length > SHORT_NAME_LENGTH && a.slice(1) === b.slice(1);
  const isSwapped = a.charAt(1) + a.charAt(0) + a.slice(2) === b;
  return a.slice(1) === b || a === b.slice(1) || isChanged || isSwapped;
}
