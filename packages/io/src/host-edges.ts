/** Finds one of the host's edges by its name. */
import { refuse, show } from '@rast/atomics/internal';

export function checkEdge(node: unknown, part: 'send' | 'call', edge: unknown): void {
  const edges = (node as Record<string, unknown> | undefined)?.[part];
  if (typeof edges !== 'object' || edges === null) refuse('node', 'a node or a runner', node);
  const names = Object.keys(edges);
  const kind = part === 'send' ? 'from the host' : 'from the host with a reply';
  if (!names.includes(edge as string))
    refuse('edge', `an edge ${kind}, one of ${show(names)}`, edge);
}

/** A stream takes a falsy error for success, and a handler may throw anything. */
export function asError(thrown: unknown): Error {
  return (thrown as Error) || new Error(`${show(thrown)} was thrown`, { cause: thrown });
}
