// Command lines for npm and the workspace's tools. On Windows their commands are .cmd files, which
// only a shell can run, and a shell would interpret the arguments. So Node runs their scripts.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The npm that is running this script, or else the first on the PATH or beside Node. */
export function npmScript(env = process.env) {
  const folders = [...(env.PATH ?? '').split(delimiter), dirname(process.execPath)];
  const places = folders.flatMap((folder) => [
    join(folder, 'npm'),
    join(folder, 'node_modules/npm/bin/npm-cli.js'),
    join(folder, '../lib/node_modules/npm/bin/npm-cli.js'),
  ]);
  return [env.npm_execpath ?? '', ...places]
    .filter((place) => existsSync(place))
    .map((place) => realpathSync(place))
    .find((script) => basename(script) === 'npm-cli.js');
}

/** The command and arguments that run npm. A version manager's own program may hide its script. */
export function npm(args, node = process.execPath) {
  const script = npmScript();
  return script ? [node, [script, ...args]] : ['npm', args];
}

/** The command and arguments that run the command `name` of a dependency of the workspace's `user`. */
export function tool(name, args, dependency = name, user = '.') {
  const folder = join(ROOT, user, 'node_modules', dependency);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [process.execPath, [join(folder, bin[name] ?? bin), ...args]];
}

/** The environment, with a folder first on its path. Windows spells that variable `Path`. */
export function withPath(folder, env = process.env) {
  const name = Object.keys(env).find((key) => key === 'PATH' || key === 'Path') ?? 'PATH';
  return { ...env, [name]: folder + delimiter + env[name] };
}

/** Runs a command in the workspace's root, with its output on standard error: if `quiet`, only on failure. */
export function runOrExit(name, [command, args], { quiet }) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : ['ignore', 2, 2],
    encoding: 'utf8',
    env: {
      ...withPath(join(ROOT, 'node_modules', '.bin')),
      npm_config_loglevel: 'warn',
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
    },
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? ''}${name} failed${error ? `: ${error}` : ''}`);
  process.exit(status ?? 1);
}
