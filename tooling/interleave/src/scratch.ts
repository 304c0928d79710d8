import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Fault } from './faults.js';

const checker = fileURLToPath(new URL('..', import.meta.url));
const packages = join(checker, '..', '..', 'packages');

function copyBuild(from: string, to: string): void {
  for (const part of ['package.json', 'dist'])
    cpSync(join(from, part), join(to, part), { recursive: true });
}

/** Runs `use` with the checker's folder: the real one, or a copy beside a build that has the fault. */
export async function withBuild<Result>(
  fault: Fault | undefined,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  if (fault === undefined) return use(checker);
  const scratch = mkdtempSync(join(tmpdir(), 'rast-fault-'));
  try {
    const scope = join(scratch, 'node_modules', '@rast');
    copyBuild(checker, scratch);
    for (const name of readdirSync(packages)) copyBuild(join(packages, name), join(scope, name));
    const file = join(scope, fault.file.replace('/', '/dist/'));
    const parts = readFileSync(file, 'utf8').split(fault.find);
    if (parts.length !== 2) {
      throw new Error(
        `The fault '${fault.name}' matches ${parts.length - 1} places in ${fault.file}, not 1`,
      );
    }
    writeFileSync(file, parts.join(fault.replace));
    return await use(scratch);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
