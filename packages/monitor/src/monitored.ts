import { refuse } from '@rast/atomics/internal';
import type { NodeStats } from '@rast/node';

/** A node, of which nothing but `stats()` is used. */
export interface Monitored {
  /** It is called once a second, and for each request. */
  stats(): NodeStats;
}

export function checkNode(node: Monitored): void {
  if (typeof node?.stats !== 'function') refuse('node', 'what app.start() resolves to', node);
}
