// Checks the types of all source, which the build does not. One compiler serves every project, so the
// libraries' declarations are read once.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runOrExit, tool } from './tools.js';

const projects = ['packages', 'tooling']
  .flatMap((parent) => readdirSync(join(ROOT, parent)).map((name) => join(parent, name)))
  .concat('packages/monitor/page', 'examples')
  .filter((folder) => existsSync(join(ROOT, folder, 'tsconfig.json')));
const args = ['--build', '--force', '--noEmit', ...projects];
runOrExit('tsc', tool('tsc', args, 'typescript'), { quiet: false });
