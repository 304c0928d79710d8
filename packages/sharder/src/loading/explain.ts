/** What to tell a user whose set-up keeps a worker from loading the program. */
import { WorkerExitError, WorkerLoadError } from '../api/errors.js';
import { nodeFlags, UNSETTLED_EXIT_CODE } from './modules.js';
import { nameOf, realUrlOf } from './files.js';

const IS_TYPESCRIPT = /\.([cm]?ts|tsx)(\?|$)/;
const NEEDS_TEST_RUNNER =
  /^(describe|test|it|expect|jest|vi|(before|after)(Each|All)) is not defined|@jest\/globals|^Vitest /;

/** Adds the fix to an error that comes from the set-up. The module's own errors stay as they are. */
export function explainLoadFailure(cause: unknown, url: string, hasPreloads: boolean): unknown {
  if (cause instanceof WorkerExitError) return explainExit(cause, nameOf(url));
  const { code = '', message = '' } = Object(cause) as { code?: string; message?: string };
  const fix = fixFor(String(code), String(message), url, hasPreloads);
  if (fix === undefined) return cause;
  const detail = String(message).replace(/ imported from data:\S*/, '');
  return new WorkerLoadError(`A worker could not load ${nameOf(url)}. ${fix} (${detail})`, {
    cause,
  });
}

function explainExit(cause: WorkerExitError, file: string): Error {
  if (cause.exitCode === UNSETTLED_EXIT_CODE) {
    return new WorkerLoadError(
      `A worker could not load ${file}. A top-level await waits for something that never happens ` +
        'in a worker. Put what only the host should wait for inside `if (isMainThread) { … }`.',
      { cause },
    );
  }
  // Newer versions of Node end a worker with 0 if a module of --import never settles.
  const orAwait = cause.exitCode === 0 ? ', or top-level await in a module of --import,' : '';
  cause.message +=
    ` while it was starting. Each worker runs ${file}, so put any process.exit()${orAwait} that ` +
    'is meant for the host inside `if (isMainThread) { … }`.';
  return cause;
}

function fixFor(
  code: string,
  message: string,
  url: string,
  hasPreloads: boolean,
): string | undefined {
  if (NEEDS_TEST_RUNNER.test(message)) {
    return 'Workers run outside the test runner: define the node in a file of its own, and import that from the test.';
  }
  const isNotFound = /^(ERR_)?MODULE_NOT_FOUND$/.test(code);
  if (isNotFound && isLinkKeptForMainOnly(url)) {
    return "Workers follow the link to it, because --preserve-symlinks-main holds only for the host's main module: add --preserve-symlinks.";
  }
  const needsLoader =
    /^ERR_(UNKNOWN_FILE_EXTENSION|UNSUPPORTED_.*TYPE.*)$/.test(code) ||
    /^Cannot (use import statement|find module '.*\/)/.test(message);
  // With preloads a loader may be in place, and advice to add one would mislead.
  if (IS_TYPESCRIPT.test(url) && needsLoader && !hasPreloads) {
    return "Node cannot run this TypeScript by itself: install tsx and start with preload: ['tsx'], or compile it first.";
  }
  if (/\/(\[|%5B)(eval|stdin)\d*(\]|%5D)$/.test(url)) {
    return 'Workers need a file: put the code in one.';
  }
  return undefined;
}

function isLinkKeptForMainOnly(url: string): boolean {
  const flags = nodeFlags();
  const isForMainOnly =
    flags.includes('--preserve-symlinks-main') && !flags.includes('--preserve-symlinks');
  return isForMainOnly && realUrlOf(url) !== url;
}
