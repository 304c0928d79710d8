// npm run release: rebuilds, tests, and publishes each version that the registry does not have yet.
// Arguments go to Jest.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { npm, ROOT, tool } from '../scripts/tools.js';
import { repositoryOf, stampPackages } from './repository.js';
import { isTrustedPublishing, obstaclesTo } from './trusted-publishing.js';

function run([command, args]) {
  const env = { ...process.env, npm_config_loglevel: 'warn' };
  const { status, error } = spawnSync(command, args, { env, stdio: 'inherit' });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

function refuse(...reasons) {
  console.error(reasons.join('\n'));
  process.exit(1);
}

if (readdirSync('.changeset').some((file) => file.endsWith('.md'))) {
  refuse('There are changesets that no version holds yet. Run: npm run version-packages');
}
const repository = repositoryOf(ROOT);
if (isTrustedPublishing(process.env)) {
  const obstacles = obstaclesTo(repository, {
    Node: process.versions.node,
    npm: execFileSync(...npm(['--version']), { encoding: 'utf8' }).trim(),
  });
  if (obstacles.length > 0) refuse(...obstacles);
}
run(tool('turbo', ['run', 'compile', '--force', '--output-logs=errors-only']));
run(npm(['test', '--', ...process.argv.slice(2)]));
if (repository) {
  process.on('exit', stampPackages(ROOT, repository));
  // Without a listener, a signal would end this process before the files are put back.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
} else {
  console.error('This clone has no https or ssh remote, so the packages will name no repository.');
}
run(tool('changeset', ['publish'], '@changesets/cli'));
