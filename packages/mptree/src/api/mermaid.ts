import { type Edge, HOST } from './edge.js';

/** Every character that could mean something to Mermaid, Markdown or HTML becomes an entity. */
function label(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} ]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}

export function toMermaid(
  processors: readonly string[],
  edges: readonly (Edge & { name: string })[],
): string {
  const ids = new Map(processors.map((name, index) => [name, `p${index}`]));
  const idOf = (name: string): string => ids.get(name) ?? HOST;
  const lines = processors.map((name) => `${idOf(name)}[${label(name)}]`);
  if (edges.some(({ from, to }) => from === HOST || to === HOST)) lines.unshift('host(["host"])');
  for (const { name, from, to, key, broadcast, reply, combine, dispatch } of edges) {
    const byKey = combine ? ' merged by key' : ' by key';
    const routing = key ? byKey : broadcast ? ' to all' : dispatch ? ' to the first free' : '';
    lines.push(`${idOf(from)} ${reply ? '<-->' : '-->'}|${label(name + routing)}| ${idOf(to)}`);
  }
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
