/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Value>(
  values: Iterable<Value>,
  keyOf: (value: Value) => unknown,
): Map<unknown, Value[]> {
  const groups = new Map<unknown, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}
