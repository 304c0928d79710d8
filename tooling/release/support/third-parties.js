// The rehearsal's registry has no uplink, so it gets what the packages need from the workspace's own copies.
import { cpSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { registryEnvironment, ROOT, run, write } from './commands.js';

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** By name, the folders of all that a package brings from outside the project. */
export function thirdPartiesOf(name) {
  const found = new Map();
  function visit(folder, modules) {
    for (const need of Object.keys(manifestIn(folder).dependencies ?? {})) {
      if (need.startsWith('@rast/') || found.has(need)) continue;
      const real = realpathSync(join(modules, need));
      found.set(need, real);
      visit(real, real.slice(0, -need.length));
    }
  }
  visit(join(ROOT, 'packages', name), join(ROOT, 'packages', name, 'node_modules'));
  return found;
}

export async function copyToRegistry([name, folder]) {
  const { RAST_SCRATCH: scratch, RAST_REGISTRY: registry } = process.env;
  const copy = join(scratch, 'third-parties', name);
  cpSync(folder, copy, { recursive: true });
  // Neither its own scripts nor its own registry may have a say.
  const manifest = { ...manifestIn(folder), scripts: undefined, publishConfig: undefined };
  write(copy, { 'package.json': JSON.stringify(manifest) });
  const scopeFlags = name.startsWith('@') ? [`--${name.split('/')[0]}:registry=${registry}`] : [];
  await run(
    copy,
    'npm',
    ['publish', `--registry=${registry}`, ...scopeFlags],
    registryEnvironment(),
  );
}
