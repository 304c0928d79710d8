import { isDeepStrictEqual } from 'node:util';

export interface Operation {
  readonly thread: number;
  readonly name: string;
  readonly argument: unknown;
  readonly result: unknown;
  /** The numbers of its first and last steps. */
  readonly first: number;
  readonly last: number;
}

/** A sequential specification. Operations must not change the state that they are given. */
export interface Model<State> {
  readonly initial: unknown;
  readonly operations: Record<
    string,
    (state: State, argument: never) => [next: unknown, result?: unknown]
  >;
}

/** Whether some order of the operations, true to real time, gives the results that were seen. */
export function isLinearizable(model: Model<never>, history: readonly Operation[]): boolean {
  const deadEnds = new Set<string>();

  function search(state: unknown, left: readonly Operation[]): boolean {
    if (left.length === 0) return true;
    const key = JSON.stringify([state, left.map((operation) => history.indexOf(operation))]);
    if (deadEnds.has(key)) return false;
    deadEnds.add(key);
    const earliestEnd = Math.min(...left.map(({ last }) => last));
    return left.some((operation) => {
      if (operation.first > earliestEnd) return false;
      const [next, result] = model.operations[operation.name]!(
        state as never,
        operation.argument as never,
      );
      return (
        isDeepStrictEqual(result, operation.result) &&
        search(
          next,
          left.filter((other) => other !== operation),
        )
      );
    });
  }

  return search(model.initial, history);
}

export function describeHistory(history: readonly Operation[]): string {
  const text = (value: unknown): string => JSON.stringify(value) ?? '';
  return history
    .toSorted((a, b) => a.first - b.first)
    .map(({ thread, name, argument, result, first, last }) => {
      return `  thread ${thread}, steps ${first}-${last}: ${name}(${text(argument)}) → ${text(result) || 'undefined'}`;
    })
    .join('\n');
}
