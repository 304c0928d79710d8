import { inspect } from 'node:util';
import { SharedMemory } from '@rast/atomics';
import {
  checkDuration,
  checkInteger,
  checkOptional,
  checkOptions,
  MAX_DELAY_MS,
  refuse,
} from '@rast/atomics/internal';
import { Board } from '../protocol/board.js';
import { WorkerLoadError } from '../api/errors.js';
import { callersOf, type Frame } from '../loading/call-stack.js';
import { bundleBehind, nameOf, textOf } from '../loading/files.js';
import { checkNesting } from '../loading/nesting.js';
import { controllerEntry, type ControllerPayload } from '../worker/controller-entry.js';
import { moduleUrlOf } from '../loading/modules.js';
import {
  MAX_SHARDS,
  type StopOptions,
  stopTimeoutOf,
  THREAD_OPTIONS,
  type ThreadOptions,
  threadSettingsOf,
} from './options.js';
import type { SharderErrorInfo, SharderStats } from '../api/stats.js';
import { Supervisor } from './supervisor.js';

/** Options of {@link Sharder.start}. */
export interface SharderOptions extends ThreadOptions {
  /**
   * The module that each worker imports, as a URL or an absolute path. Its default export is a
   * {@link Controller}, or a function from a {@link ControllerContext} to one; or else its named
   * exports are the controller.
   */
  controller: string | URL;
  /** The number of shards, up to 16,384. */
  shards: number;
  /** Cloned to each worker, as `context.data`. It may hold handles. */
  data?: unknown;
  /** Shards that never leave their first thread. */
  pinned?: readonly number[];
  /**
   * The longest that an idle thread sleeps before it tries its shards again. Default 20. With
   * `false`, a shard that had no work runs again only after `wake`, and costs nothing meanwhile.
   */
  pollMs?: number | false;
  /**
   * Hears what `processShard`, `preProcess` and planning throw; the sharder carries on. Default: a
   * process warning. If this or any other hook throws, the sharder fails.
   */
  onError?: (error: unknown, info: SharderErrorInfo) => void;
}

const OPTIONS = ['controller', 'shards', 'data', 'pinned', 'pollMs', 'onError', ...THREAD_OPTIONS];

function warn(error: unknown, { thread, shard }: SharderErrorInfo): void {
  const source = shard === undefined ? `Worker ${thread}` : `Shard ${shard}`;
  process.emitWarning(`${source} threw`, { code: 'RAST_CONTROLLER_ERROR', detail: inspect(error) });
}

/** A bundle does not keep its modules' exports, so workers cannot get a controller out of one. */
function checkNotBundled(url: string, callers: readonly Frame[]): void {
  const bundle = bundleBehind(url, callers);
  if (bundle === undefined) return;
  const source = textOf(url);
  // A controller module that starts no sharder cannot have named itself, so its URL was given on purpose.
  if (source !== undefined && !source.includes('Sharder.start')) return;
  const problem = source === undefined ? 'cannot be read' : 'is not the code that is running';
  throw new WorkerLoadError(
    `${nameOf(bundle)} names the controller ${nameOf(url)}, which ${problem}. If a bundler has put ` +
      'that in place of import.meta.url, build the controller as a file of its own, and give its path.',
  );
}

/**
 * Runs numbered shards of work on worker threads, and moves them to even out the load.
 *
 * @example
 * ```ts
 * const controller = new URL('./controller.js', import.meta.url);
 * const sharder = await Sharder.start({ controller, shards: 16 });
 * await sharder.stop();
 * ```
 */
export class Sharder {
  readonly #supervisor: Supervisor;

  /** Starts the workers, and resolves when every shard is on one. */
  static async start(options: SharderOptions): Promise<Sharder> {
    checkOptions('Sharder.start', options, OPTIONS);
    checkOptional(options, 'function', ['onError']);
    const { data, pinned = [], pollMs = 20, onError = warn } = options;
    const shards = checkInteger('shards', options.shards, 1, MAX_SHARDS);
    if (!Array.isArray(pinned)) refuse('pinned', 'an array of shards', pinned);
    for (const shard of pinned) checkInteger('A pinned shard', shard, 0, shards - 1);
    if (pollMs !== false) checkDuration('pollMs', pollMs, 1, MAX_DELAY_MS);
    const settings = threadSettingsOf(options);
    const url = moduleUrlOf('controller', options.controller);
    const callers = callersOf(Sharder.start);
    const starts = checkNesting('Sharder.start', url, callers);
    checkNotBundled(url, callers);
    const supervisor = new Supervisor({
      ...settings,
      entry: controllerEntry(starts),
      module: url,
      payload: { url, data } satisfies ControllerPayload,
      memory: SharedMemory.create({ bytes: Board.bytesFor({ shards, threads: settings.threads }) }),
      pointer: 0,
      shards,
      pinned,
      pollMs,
      onError,
    });
    await supervisor.start();
    return new Sharder(supervisor);
  }

  private constructor(supervisor: Supervisor) {
    this.#supervisor = supervisor;
  }

  /** Resolves after `stop`. Rejects with the cause if a worker dies or a hook throws. */
  get closed(): Promise<void> {
    return this.#supervisor.outcome.closed;
  }

  /** Has a shard processed soon. Call it after giving the shard work through shared memory. */
  wake(shard: number): void {
    const { board, hasEnded } = this.#supervisor;
    if (hasEnded) throw this.#supervisor.whyEnded();
    board.wake(checkInteger('shard', shard, 0, board.shards - 1));
  }

  /** Resolves once the shard runs on the thread. Rebalancing may move it again later. */
  move(shard: number, thread: number): Promise<void> {
    return this.#supervisor.move(shard, thread);
  }

  /** Where the shards are, and how busy. */
  stats(): SharderStats {
    return this.#supervisor.stats();
  }

  /** Lets turns and moves finish, calls `onStop`, and ends the workers. */
  async stop(options: StopOptions = {}): Promise<{ timedOut: boolean }> {
    const timeoutMs = stopTimeoutOf(options);
    const supervisor = this.#supervisor;
    return { timedOut: await supervisor.within(timeoutMs, () => supervisor.stop()) };
  }

  /** The same as {@link Sharder.stop}. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }
}
