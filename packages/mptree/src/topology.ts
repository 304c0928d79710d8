/**
 * The strongly connected components of a graph, upstream ones first, by Kosaraju's two searches.
 * `successors[n]` lists the vertices that vertex n has an edge to.
 */
export function componentsOf(successors: readonly (readonly number[])[]): number[][] {
  const predecessors = successors.map((): number[] => []);
  successors.forEach((targets, from) => targets.forEach((to) => predecessors[to]!.push(from)));
  const visited = new Set<number>();
  const finished = successors.flatMap((_, vertex) => search(successors, vertex, visited));
  visited.clear();
  return finished
    .reverse()
    .map((vertex) => search(predecessors, vertex, visited).sort((a, b) => a - b))
    .filter((component) => component.length > 0);
}

/** The unvisited vertices that `start` reaches, in the order that a depth-first search leaves them. */
function search(
  next: readonly (readonly number[])[],
  start: number,
  visited: Set<number>,
): number[] {
  if (visited.has(start)) return [];
  visited.add(start);
  const left = [];
  const path = [start];
  while (path.length > 0) {
    const deeper = next[path.at(-1)!]!.find((vertex) => !visited.has(vertex));
    if (deeper === undefined) {
      left.push(path.pop()!);
    } else {
      visited.add(deeper);
      path.push(deeper);
    }
  }
  return left;
}
