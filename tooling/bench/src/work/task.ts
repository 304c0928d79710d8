/** Keeps its thread busy for 1 ms, or for 200 if it is a twentieth task. */
export default function task(index: number): number {
  const until = performance.now() + (isLong(index) ? 200 : 1);
  while (performance.now() < until);
  return index;
}

export function isLong(index: number): boolean {
  return index % 20 === 19;
}
