import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';

const scratch = mkdtempSync(join(tmpdir(), 'rast-loading-'));
const project = join(scratch, 'project');

// A user's project: with --preserve-symlinks, the workspace's own links would be in the way.
beforeAll(() => {
  const copy = (from, to) => cpSync(new URL(from, import.meta.url), to, { recursive: true });
  copy('fixtures/loading', project);
  for (const folder of [scratch, project])
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const name of readdirSync(new URL('../..', import.meta.url))) {
    for (const part of ['package.json', 'dist'])
      copy(`../../${name}/${part}`, join(project, 'node_modules/@rast', name, part));
  }
  copy('fixtures/loading/main.js', join(scratch, 'outside.js'));
  copy('fixtures/loading/main.js', join(project, 'node_modules/tool/cli.mjs'));
  mkdirSync(join(project, 'node_modules/.bin'));
  symlinkSync('../tool/cli.mjs', join(project, 'node_modules/.bin/tool'));
  symlinkSync('main.js', join(project, 'link.js'));
  symlinkSync('../outside.js', join(project, 'outward.js'));
  symlinkSync('project', join(scratch, 'linked'));
});
afterAll(() => rmSync(scratch, { recursive: true }));

function run(command: string, NODE_OPTIONS = '') {
  const options = { cwd: project, env: { ...process.env, NODE_OPTIONS }, timeout: 50_000 };
  return promisify(execFile)(process.execPath, command.split(' '), options);
}
const output = async (command, flags?) => (await run(command, flags)).stdout.trim().split('\n');

const REFUSED = 'ERR_RAST_WORKER_LOAD';

test.concurrent.each([
  ['a cleared require.cache', 'cache', ['Broken halfway', `a,b,c,c,${REFUSED},${REFUSED}`]],
  ['a query', 'query', [`a,b,${REFUSED}`]],
  ['a loader of its own', 'loader', ['Broken halfway', 'a,b,c,b']],
  ['such a loader, after an edit', 'edit', ['a,d']],
])(
  'of a module evaluated again by %s, each node runs its own code or none',
  async (_, way, names) => expect(await output(`reload.js ${way}`)).toEqual(names),
);

test.concurrent.each([
  ['--import', '--import ./app.js start-app.js arg ./app.js', '', 'esm'],
  ['--require', '--require ./app.cjs start-app.js arg ./app.cjs', '', 'cjs'],
  ['NODE_OPTIONS', 'start-app.js arg ./app.js', '--import ./app.js --require ./app.cjs', 'esm'],
  ['the option', 'start-app.js arg ./app.js ./app.js ./compiled-controller.cjs', '', 'esm'],
])('a module preloaded by %s has its node and its arguments', async (_, command, flags, format) =>
  expect(await output(command, flags)).toEqual([`${format} arg`, 'sharder']),
);

describe('through a link', () => {
  test.concurrent.each([
    'link.js',
    'node_modules/.bin/tool',
    '--preserve-symlinks link.js',
    '--preserve-symlinks-main link.js',
    '--preserve-symlinks-main ../linked/main.js',
    '--preserve-symlinks-main node_modules/.bin/tool',
    '--preserve-symlinks-main --preserve-symlinks ../linked/main.js',
    '--preserve-symlinks-main --preserve-symlinks outward.js',
  ])('node %s works', async (command) => expect(await output(command)).toEqual(['42']));

  test('that only the host keeps, the error names the flag that is missing', () =>
    expect(run('--preserve-symlinks-main outward.js')).rejects.toThrow(
      /could not load .*outward\.js.*add --preserve-symlinks/,
    ));
});

describe('a handler', () => {
  test.concurrent.each([
    ['another node of its module', 'sibling', ['sibling']],
    ['a node that it imports', 'imported', ['esm imported']],
    ['a sharder', 'sharder', ['sharder', 'stopped']],
    ['its own node', 'itself', ['leaf']],
  ])('starts %s', async (_, job, lines) =>
    expect((await output(`nested.js ${job}`)).sort()).toEqual(lines),
  );

  test('cannot start nodes without end', () =>
    expect(run('nested.js endless')).rejects.toThrow('this very call had started'));
});

describe.each(['node', 'sharder'])("in a %s's module", (kind) => {
  test.concurrent.each([
    ['an awaited start', 'awaited', /still loading.*isMainThread/],
    ['a start that is not awaited', 'unawaited', /still loading.*isMainThread/],
    ['a start from a timer', 'timer', /was called in a worker.*isMainThread/],
    ['a start from a promise', 'promise', /was called in a worker.*isMainThread/],
    ['an await that never settles', 'stalled', /WorkerLoadError.*unguarded\.js.*top-level await/],
    ['process.exit()', 'exit', /exited with code 0 while it was starting.*unguarded\.js/],
  ])('%s fails with the fix', (_, how, message) =>
    expect(run(`unguarded.js ${kind} ${how}`)).rejects.toThrow(message),
  );
});

test('so does an await that never settles in a module of --import', () =>
  expect(run('--import ./stall.js main.js')).rejects.toThrow(/top-level await.*isMainThread/));

test('--max-old-space-size overrides resourceLimits', async () => {
  const [[limitMb], [overriddenMb]] = await Promise.all([
    output('heap-limit.js'),
    output('--max-old-space-size=300 heap-limit.js'),
  ]);
  expect(overriddenMb - limitMb).toBe(300 - 50);
});
