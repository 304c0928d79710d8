// Fetches another version of Node from the npm package that carries its binary (Linux only).
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const NEWEST_NODE = 26;

/** Returns the path of the binary. */
export function nodeBinary(major) {
  const name = `node-${process.platform}-${process.arch}`;
  const prefix = fileURLToPath(new URL(`../../node_modules/.cache/node-${major}`, import.meta.url));
  const binary = join(prefix, 'node_modules', name, 'bin', 'node');
  if (existsSync(binary)) return binary;
  mkdirSync(prefix, { recursive: true });
  const flags = ['--prefix', prefix, '--no-save', '--ignore-scripts', '--loglevel=error'];
  execFileSync('npm', ['install', `${name}@${major}`, ...flags], { stdio: ['ignore', 2, 2] });
  return binary;
}
