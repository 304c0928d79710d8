/** Says on an error where in the tree it arose, and leaves its name and message alone. */
import { show, showPath } from '@rast/atomics/internal';
import type { Origin } from './source.js';
import type { ErrorInfo } from './types.js';

export type Place = Omit<ErrorInfo, 'message'>;

/** Adds a line to the stack, and the properties that the error lacks. Returns whether it could. */
function annotate(error: unknown, line: string, properties: object): boolean {
  try {
    const annotated = error as Record<string, unknown>;
    for (const [name, value] of Object.entries(properties)) {
      if (!(name in annotated))
        Object.defineProperty(annotated, name, { value, writable: true, configurable: true });
    }
    const added = `\n    ${line}`;
    if (!(annotated.stack as string).endsWith(added)) annotated.stack += added;
    return true;
  } catch {
    // It is a primitive, or frozen, or has no stack.
    return false;
  }
}

const showOrigin = ({ file, line }: Origin): string => `for line ${line} of ${showPath(file)}`;

export function withOrigin(error: unknown, origin: Origin): void {
  annotate(error, showOrigin(origin), origin);
}

export function withPlace(error: unknown, { processor, shard, edge, origin }: Place): unknown {
  const where = `in processor ${show(processor)}, shard ${shard}${edge === undefined ? '' : `, edge ${show(edge)}`}`;
  if (annotate(error, where, { processor, shard, edge })) return error;
  process.emitWarning(
    `${show(error)} was thrown ${where}${origin ? `, ${showOrigin(origin)}` : ''}`,
    {
      code: 'RAST_ERROR_PLACE',
    },
  );
  return error;
}
