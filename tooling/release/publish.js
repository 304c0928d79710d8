// npm run release: rebuilds, tests, and publishes each version that the registry does not have yet.
// Arguments go to Jest.
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';

function run(command, ...args) {
  const env = { ...process.env, npm_config_loglevel: 'warn' };
  const { status } = spawnSync(command, args, { env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

if (readdirSync('.changeset').some((file) => file.endsWith('.md'))) {
  console.error('There are changesets that no version holds yet. Run: npm run version-packages');
  process.exit(1);
}
// So that no file of an earlier build is shipped.
for (const name of readdirSync('packages'))
  rmSync(`packages/${name}/dist`, { recursive: true, force: true });
run('turbo', 'run', 'build', '--force', '--output-logs=errors-only');
run('npm', 'test', '--', ...process.argv.slice(2));
run('changeset', 'publish');
