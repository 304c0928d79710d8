/** Node's own modules that take milliseconds to load, and that most workers never need. */
import type * as Crypto from 'node:crypto';
import type * as Fs from 'node:fs';
import type * as Module from 'node:module';
import type * as Net from 'node:net';
import type * as Os from 'node:os';
import type * as Stream from 'node:stream';
import type * as Tty from 'node:tty';
import type * as V8 from 'node:v8';
import type * as Zlib from 'node:zlib';

interface Builtins {
  crypto: typeof Crypto;
  fs: typeof Fs;
  module: typeof Module;
  net: typeof Net;
  os: typeof Os;
  stream: typeof Stream;
  tty: typeof Tty;
  v8: typeof V8;
  zlib: typeof Zlib;
}

const loaded: Partial<Builtins> = {};

/** Loads a module at its first use. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return (loaded[name] ??= process.getBuiltinModule(`node:${name}` as string) as Builtins[Name]);
}
