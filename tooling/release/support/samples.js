import { readFileSync } from 'node:fs';

/** The programs in a Markdown file. What one should print is in its `// prints:` comments. */
export function samplesIn(file) {
  const blocks = readFileSync(file, 'utf8').matchAll(/^```(js|ts)\n(.*?)^```/gms);
  return [...blocks].map(([, language, code]) => ({
    language,
    code,
    prints: [...code.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => `${line}\n`).join(''),
  }));
}
