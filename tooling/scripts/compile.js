// Compiles and bundles all the packages, for turbo. One compiler and one bundler serve them all, since
// starting those for each package would take most of the time.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.js';
import { ROOT, runOrExit, tool } from './tools.js';

const folderOf = (name) => join(ROOT, 'packages', name);

/** Each package comes after those that it needs. */
const names = new Set();
function add(name) {
  const manifest = JSON.parse(readFileSync(join(folderOf(name), 'package.json'), 'utf8'));
  for (const need of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }))
    if (need.startsWith('@rast/')) add(need.slice('@rast/'.length));
  names.add(name);
}
readdirSync(join(ROOT, 'packages')).forEach(add);

// So that a release ships no file of an earlier build.
for (const name of names)
  for (const output of ['build', 'dist'])
    rmSync(join(folderOf(name), output), { recursive: true, force: true });
const args = ['--build', '--force', '--noCheck', ...Array.from(names, folderOf)];
runOrExit('tsc', tool('tsc', args, 'typescript'), { quiet: false });
for (const name of names) await bundle(name);
