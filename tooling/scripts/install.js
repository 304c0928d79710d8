// Installs the workspace if it is out of date. Needs only Node and npm, and writes only to standard error.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT, runOrExit } from './tools.js';

const stampFile = join(ROOT, 'node_modules', '.rast-installed');
const lockHash = createHash('sha256')
  .update(readFileSync(join(ROOT, 'pnpm-lock.yaml')))
  .digest('hex');

if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== lockHash) {
  const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  console.error('Installing and building RAST. Later runs skip this.');
  const flags = [
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirmModulesPurge=false',
  ];
  runOrExit('pnpm', npm(['exec', '--yes', '--', packageManager, 'install', ...flags]), {
    quiet: false,
  });
  writeFileSync(stampFile, lockHash);
}
