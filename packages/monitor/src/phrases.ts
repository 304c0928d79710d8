/** The pieces that verdicts are made of. */
import type { Verdict } from './view.js';
import { counted, shortened } from './words.js';

export const quoted = (name: string): string => `“${shortened(name, 60)}”`;
export const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(' ');
export const waiting = (backlog: number): string | false =>
  backlog > 1 && `Its backlog is ${counted(backlog, 'message')}.`;

const blaming =
  (level: Verdict['level'], what: string) =>
  (processor: string, ...parts: (string | false)[]): Verdict => ({
    level,
    headline: `${processor === 'host' ? 'The host' : quoted(processor)} is ${what}`,
    detail: sentences(...parts),
    processor,
  });

export const stuck = blaming('stuck', 'stuck');
export const bottleneck = blaming('bottleneck', 'the bottleneck');
