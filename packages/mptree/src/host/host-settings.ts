import { DEFAULT_HEAP_BYTES } from '@rast/allocator/internal';
import { InvalidArgumentError } from '@rast/atomics';
import { checkInteger, checkOptional, MAX_MEMORY_BYTES } from '@rast/atomics/internal';
import { checkPostable, Compiled, Obstacle } from '@rast/codec/internal';
import { type Handler, handlersOf } from '../api/processor.js';
import type { ErrorInfo, HostOptions, TreeTypes } from '../api/types.js';
import type { Wiring } from '../plan/wiring.js';

/** At full speed, half of this takes longer to handle than a sleeping sender takes to wake. */
const DEFAULT_HIGH_WATER_BYTES = 256 << 10;
const MIN_HIGH_WATER_BYTES = 512;

export const HOST_OPTIONS: readonly string[] = [
  'data',
  'receive',
  'onError',
  'memoryBytes',
  'highWaterBytes',
];

export interface HostSettings {
  readonly data: unknown;
  readonly handlers: ReadonlyMap<string, Handler>;
  readonly onError: ((error: unknown, info: ErrorInfo) => unknown) | undefined;
  readonly memoryBytes: number;
  readonly highWaterBytes: number;
}

export function hostSettingsOf(wiring: Wiring, options: HostOptions<TreeTypes>): HostSettings {
  const { data, receive, onError, memoryBytes = DEFAULT_HEAP_BYTES } = options;
  const { tree, addressCount } = wiring;
  checkOptional(options, 'function', ['onError']);
  checkInteger('memoryBytes', memoryBytes, 1 << 20, MAX_MEMORY_BYTES);
  const share = Math.floor(memoryBytes / 4 / addressCount);
  const {
    highWaterBytes = Math.max(Math.min(share, DEFAULT_HIGH_WATER_BYTES), MIN_HIGH_WATER_BYTES),
  } = options;
  checkInteger('highWaterBytes', highWaterBytes, 1, Math.floor(memoryBytes / 8));
  // t.any is only a type here: data is cloned, and so may hold handles and shared memory.
  if (tree.data && tree.data.kind !== 'any') Compiled.of(tree.data).draft(data, 'data').release();
  checkData(data);
  const handlers = handlersOf(
    'The host (in the options of start or createRunner)',
    tree.incoming('host').map(({ name }) => name),
    receive,
  );
  return { data, handlers, onError, memoryBytes, highWaterBytes };
}

function checkData(data: unknown): void {
  try {
    checkPostable(data);
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    throw new InvalidArgumentError(
      `data${error.path} could not be cloned for the shards: it ${error.message}`,
    );
  }
}
