/**
 * Tells the platform's objects from a program's own.
 *
 * Node writes most of its classes in JavaScript and keeps their state in private fields or under
 * symbols, so V8's serializer takes an instance for an empty object. Which classes those are changes
 * with each version. A name never decides alone: a program may have its own `Request` or `Hash`.
 */

/**
 * `platform`: one of the platform's classes, or a subclass of one.
 * `branded`: marked as the standards mark their classes, but not found where the platform keeps
 * them. Iterators are, and so are classes from another realm or from a library.
 */
type Origin = 'platform' | 'branded' | 'program';

/** Classes that not every version brands, by the module that exports them. */
const UNBRANDED: Readonly<Record<string, string>> = {
  assert: 'Assert CallTracker',
  async_hooks: 'AsyncLocalStorage AsyncResource',
  child_process: 'ChildProcess',
  console: 'Console',
  crypto: 'Certificate DiffieHellman DiffieHellmanGroup ECDH KeyObject X509Certificate',
  dgram: 'Socket',
  diagnostics_channel: 'BoundedChannel Channel',
  dns: 'Resolver',
  'dns/promises': 'Resolver',
  events: 'EventEmitter EventEmitterAsyncResource',
  fs: 'Dir Utf8Stream',
  http: 'Agent',
  module: 'SourceMap',
  net: 'BlockList BoundSocket Server SocketAddress',
  perf_hooks: 'PerformanceEntry PerformanceObserverEntryList',
  readline: 'Interface',
  'readline/promises': 'Interface Readline',
  stream: 'Stream',
  'stream/web': 'CompressionStream DecompressionStream TextDecoderStream TextEncoderStream',
  string_decoder: 'StringDecoder',
  tls: 'SecureContext',
  url: 'URLPattern',
  util: 'MIMEParams MIMEType',
  v8: 'Deserializer GCProfiler Serializer',
  vm: 'Script',
  worker_threads: 'BroadcastChannel MessageChannel MessagePort Worker',
  zlib: 'ZipBuffer ZipEntry ZipFile',
};

/** Classes that no module exports in every build, each with a member that tells it from a namesake. */
const UNEXPORTED: ReadonlyMap<string, string> = new Map([
  ['FileHandle', 'getAsyncId'],
  ['Histogram', 'percentilesBigInt'],
  ['Immediate', 'hasRef'],
  ['Navigator', 'hardwareConcurrency'],
  ['Session', 'connectToMainThread'],
  ['Timeout', 'hasRef'],
]);

/** These are made to be extended, and hold none of a subclass's data. */
const BASES = ['AsyncResource', 'EventEmitter', 'EventEmitterAsyncResource', 'EventTarget'];

const origins = new WeakMap<object, Origin>();

/** Where the class of the objects with this prototype comes from. */
export function originOf(prototype: object | null): Origin {
  if (prototype === null) return 'program';
  let origin = origins.get(prototype);
  if (origin === undefined) origins.set(prototype, (origin = findOrigin(prototype)));
  return origin;
}

function findOrigin(prototype: object): Origin {
  let origin: Origin = 'program';
  for (let link = prototype; link !== null; link = Object.getPrototypeOf(link)) {
    const name = nameOf(link);
    if (isGlobal(link) || isFromModule(link, name)) {
      return link !== prototype && BASES.includes(name) ? origin : 'platform';
    }
    if (brandOf(link) !== undefined) origin = 'branded';
  }
  return origin;
}

/** The standards give a class, or a namespace such as `Math`, a read-only `Symbol.toStringTag`. */
export function brandOf(object: object): string | undefined {
  const tag = Object.getOwnPropertyDescriptor(object, Symbol.toStringTag);
  return tag?.writable === false && typeof tag.value === 'string' ? tag.value : undefined;
}

/** What to call an object's class in an error. */
export function classOf(object: object): string {
  for (let link = object; link !== null; link = Object.getPrototypeOf(link)) {
    const name = brandOf(link) ?? nameOf(link);
    if (name !== '') return name;
  }
  return 'Object';
}

function nameOf(prototype: object): string {
  const name = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value?.name;
  return typeof name === 'string' ? name : '';
}

/** A brand is the way to its class from the global object, as in `Intl.Locale`. */
function isGlobal(prototype: object): boolean {
  const steps = brandOf(prototype)?.split('.');
  return steps !== undefined && follow(globalThis, [...steps, 'prototype']) === prototype;
}

/** Loads a module only for a class that has the name of one of its own. */
function isFromModule(prototype: object, name: string): boolean {
  const member = UNEXPORTED.get(name);
  if (member !== undefined) return Object.hasOwn(prototype, member);
  return Object.entries(UNBRANDED).some(
    ([module, names]) =>
      names.split(' ').includes(name) &&
      follow(process.getBuiltinModule(`node:${module}`), [name, 'prototype']) === prototype,
  );
}

function follow(start: unknown, steps: string[]): unknown {
  return steps.reduce((at, step) => (at as Record<string, unknown> | undefined)?.[step], start);
}
