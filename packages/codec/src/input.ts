/**
 * `T` with its arrays, tuples, Maps and Sets readonly, at any depth: what a function that only reads a
 * value can take. Other types stay as they are, and so does any type with methods or private members.
 *
 * Give a parameter the type `T | Input<T>`, since generic code cannot tell that a `T` is an
 * `Input<T>`. Leave `Enclosing` out: it stops a tuple that holds itself from unfolding for ever.
 *
 * @example
 * ```ts
 * type Tags = Input<{ tags: string[] }>; // { tags: readonly string[] }
 * ```
 */
export type Input<T, Enclosing = never> = unknown extends T
  ? T
  : T extends string | number | bigint | boolean | symbol | null | undefined | CallableFunction
    ? T
    : T extends readonly (infer Element)[]
      ? Exclude<keyof T, keyof unknown[] | `${number}`> extends never
        ? Element[] extends T
          ? readonly Input<Element>[]
          : T extends Enclosing
            ? T
            : { readonly [K in keyof T]: Input<T[K], Enclosing | T> }
        : T
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, Value> extends T
          ? ReadonlyMap<Input<Key>, Input<Value>>
          : T
        : T extends ReadonlySet<infer Member>
          ? Set<Member> extends T
            ? ReadonlySet<Input<Member>>
            : T
          : { [K in keyof T]: T[K] } extends T
            ? true extends {
                [K in keyof T]-?: 0 extends 1 & T[K]
                  ? never
                  : T[K] extends CallableFunction
                    ? [T[K]] extends [never]
                      ? never
                      : true
                    : never;
              }[keyof T]
              ? T
              : { [K in keyof T]: Input<T[K]> }
            : T;
