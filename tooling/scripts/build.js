// Installs the workspace if it is out of date, then builds it, or one package and what that needs.
// Needs only Node and npm, and writes only to standard error.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const stampFile = join(root, 'node_modules', '.rast-installed');

function run(command, args, { quiet }) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: root,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : ['ignore', 2, 2],
    shell: process.platform === 'win32',
    encoding: 'utf8',
    env: {
      ...process.env,
      PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
      npm_config_loglevel: 'warn',
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
    },
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? ''}${command} failed${error ? `: ${error}` : ''}`);
  process.exit(status ?? 1);
}

const lockHash = createHash('sha256')
  .update(readFileSync(join(root, 'pnpm-lock.yaml')))
  .digest('hex');

if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== lockHash) {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  console.error('Installing and building RAST. Later runs skip this.');
  const flags = [
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirmModulesPurge=false',
  ];
  run('npx', ['-y', packageManager, 'install', ...flags], { quiet: false });
  writeFileSync(stampFile, lockHash);
}

const filters = process.argv.slice(2).map((name) => `--filter=${name}...`);
run('turbo', ['run', 'build', '--output-logs=errors-only', ...filters], { quiet: true });
