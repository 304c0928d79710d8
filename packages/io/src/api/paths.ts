import { fileURLToPath } from 'node:url';
import { refuse } from '@rast/atomics/internal';

/** `name` is the argument's name in an error message. */
export function pathOf(name: string, path: unknown): string {
  const text = (path as URL | undefined)?.href ?? path;
  if (typeof text !== 'string' || text === '') return refuse(name, 'a string or a file URL', path);
  return text === path ? text : fileURLToPath(text);
}
