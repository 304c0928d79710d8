import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from '@jest/globals';
import { typeErrorsIn } from '@rast/testing/compiler';
import { link, projectWith, ROOT, run, write } from '../support/commands.js';
import { samplesIn } from '../support/samples.js';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'packages/formats/README.md',
  'packages/nats/README.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
];
const samples = pages.flatMap((page) =>
  samplesIn(join(ROOT, page)).map((sample, index) => ({
    ...sample,
    file: /^\/\/ (\w+\.mts)/.exec(sample.code)?.[1] ?? `${page}-${index + 1}.m${sample.language}`,
  })),
);

let folder;
beforeAll(async () => {
  folder = await projectWith('docs', [
    '@rast/node',
    '@rast/formats',
    '@rast/nats',
    '@rast/monitor',
  ]);
  link(folder, 'tsx');
  link(folder, 'piscina', 'tooling/bench');
  write(folder, Object.fromEntries(samples.map(({ file, code }) => [file, code])));
});

test('the TypeScript samples compile', () => {
  const files = samples
    .filter(({ language }) => language === 'ts')
    .map(({ file }) => pathToFileURL(join(folder, file)));
  expect(files.length).toBeGreaterThan(0);
  expect(typeErrorsIn(files)).toEqual([]);
});

test.each(samples)('$file prints what it says', async ({ file, language, prints }) => {
  expect(await run(folder, 'node', [...(language === 'ts' ? ['--import', 'tsx'] : []), file])).toBe(
    prints,
  );
});
