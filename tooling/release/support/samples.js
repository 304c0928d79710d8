import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { ROOT, run, write } from './commands.js';

/** The programs in a Markdown file. What one should print is in its `// prints:` comments. */
export function samplesIn(file) {
  const blocks = readFileSync(file, 'utf8').matchAll(/^```(js|ts)\n(.*?)^```/gms);
  return [...blocks].map(([, language, code]) => ({
    language,
    code,
    prints: [...code.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => `${line}\n`).join(''),
  }));
}

/** Runs the first sample of each of these packages' READMEs, with `rename` applied to its imports. */
export async function expectSamplesToRun(folder, names, rename = (code) => code) {
  for (const name of names) {
    const [sample] = samplesIn(join(ROOT, 'packages', name, 'README.md'));
    write(folder, { [`${name}.mjs`]: rename(sample.code) });
    expect(await run(folder, 'node', [`${name}.mjs`])).toBe(sample.prints);
  }
}
