/** Sums and peaks of lists. The server and the page both use it. */

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/** The highest value, or 0 for no items. */
export function mostOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, valueOf(item)), 0);
}

/** The first item with the highest value. */
export function topOf<Item>(
  items: readonly Item[],
  valueOf: (item: Item) => number,
): Item | undefined {
  const most = mostOf(items, valueOf);
  return items.find((item) => valueOf(item) >= most);
}
