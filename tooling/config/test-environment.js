// Jest's environment for Node, without two costs that slow the code under test.
import { AsyncLocalStorage } from 'node:async_hooks';
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// Jest looks up each global through a proxy, which makes a call such as `Math.min` a hundred times
// slower. A constant of the same name is found first. Date and ArrayBuffer are left out, because tests
// replace them.
const CONSTANTS =
  `Array Atomics BigInt Boolean Buffer DataView Error Float64Array Int32Array JSON Map
  Math Number Object Promise Reflect Set SharedArrayBuffer String Symbol Uint8Array Uint16Array
  Uint32Array`.split(/\s+/);

// Jest leaves an AsyncLocalStorage enabled after each test file, and on Node 20 each one slows every
// later promise of the process.
const storages = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...args) {
  storages.add(this);
  return run.apply(this, args);
};

export default class QuickEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${CONSTANTS} } = globalThis;`, this.getVmContext());
    // A replacement would be hidden by the constant, so a test that tries one must fail.
    for (const name of CONSTANTS) {
      Object.defineProperty(this.global, name, { value: this.global[name], writable: false });
    }
  }

  async teardown() {
    for (const storage of storages) storage.disable();
    storages.clear();
    await super.teardown();
  }
}
