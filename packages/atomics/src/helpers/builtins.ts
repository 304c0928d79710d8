const loaded: Record<string, object | undefined> = {};

/** Loads one of Node's own modules at its first use. Some take milliseconds to load, and most workers never need them. */
export const builtin = ((name: string) =>
  (loaded[name] ??= process.getBuiltinModule(`node:${name}`))) as typeof process.getBuiltinModule;
