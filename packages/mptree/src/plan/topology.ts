/** For each vertex, the vertices that it has an edge to. */
type Graph = readonly (readonly number[])[];

/** The strongly connected components, upstream ones first, by Kosaraju's two searches. */
export function componentsOf(successors: Graph): number[][] {
  const predecessors = reversed(successors);
  const visited = new Set<number>();
  const finished = successors.flatMap((_, vertex) => search(successors, vertex, visited));
  visited.clear();
  return finished
    .reverse()
    .map((vertex) => search(predecessors, vertex, visited).sort((a, b) => a - b))
    .filter((component) => component.length > 0);
}

/** The vertices from which one of `targets` can be reached, themselves included. */
export function upstreamOf(successors: Graph, targets: readonly number[]): Set<number> {
  const found = new Set<number>();
  const predecessors = reversed(successors);
  for (const target of targets) search(predecessors, target, found);
  return found;
}

function reversed(successors: Graph): Graph {
  const predecessors = successors.map((): number[] => []);
  successors.forEach((targets, from) => targets.forEach((to) => predecessors[to]!.push(from)));
  return predecessors;
}

/** The unvisited vertices that `start` reaches, in the order that a depth-first search leaves them. */
function search(next: Graph, start: number, visited: Set<number>): number[] {
  if (visited.has(start)) return [];
  visited.add(start);
  const left = [];
  const path = [{ vertex: start, tried: 0 }];
  for (let last; (last = path.at(-1));) {
    const deeper = next[last.vertex]![last.tried++];
    if (deeper === undefined) {
      left.push(path.pop()!.vertex);
    } else if (!visited.has(deeper)) {
      visited.add(deeper);
      path.push({ vertex: deeper, tried: 0 });
    }
  }
  return left;
}
