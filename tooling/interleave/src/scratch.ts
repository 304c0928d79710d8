import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Fault } from './faults.js';

const here = fileURLToPath(new URL('..', import.meta.url));
const packages = join(here, '..', '..', 'packages');

/** Types, source maps and the CommonJS copy are most of the files, and none is loaded. */
const isLoaded = (path: string): boolean => !/\.(ts|map)$|[\\/]cjs$/.test(path);

function copyBuild(from: string, to: string): void {
  for (const part of ['package.json', 'dist'])
    cpSync(join(from, part), join(to, part), { recursive: true, filter: isLoaded });
}

function apply({ name, find, replace }: Fault, folder: string): void {
  let matches = 0;
  for (const file of readdirSync(folder).filter((entry) => entry.endsWith('.js'))) {
    const parts = readFileSync(join(folder, file), 'utf8').split(find);
    matches += parts.length - 1;
    writeFileSync(join(folder, file), parts.join(replace));
  }
  if (matches !== 1) throw new Error(`The fault '${name}' matches ${matches} places, not 1`);
}

/** Runs `use` with the checker's folder: the real one, or a copy beside a build that has the fault. */
export async function withBuild<Result>(
  fault: Fault | undefined,
  use: (folder: string) => Promise<Result>,
  checker: string = here,
): Promise<Result> {
  if (fault === undefined) return use(checker);
  const scratch = mkdtempSync(join(tmpdir(), 'rast-fault-'));
  try {
    const scope = join(scratch, 'node_modules', '@rast');
    copyBuild(checker, scratch);
    for (const name of readdirSync(packages)) copyBuild(join(packages, name), join(scope, name));
    symlinkSync(
      join(packages, 'nats', 'node_modules', '@nats-io'),
      join(scope, '..', '@nats-io'),
      'junction',
    );
    apply(fault, join(scope, fault.package, 'dist'));
    return await use(scratch);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
