import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { npmScript } from '../../scripts/tools.js';
import { addressOf, withAbsoluteLinks } from '../repository.js';
import {
  PACKAGES,
  projectWith,
  registryEnvironment,
  ROOT,
  run,
  write,
} from '../support/commands.js';
import { obstaclesTo } from '../trusted-publishing.js';

const { RAST_SCRATCH: scratch } = process.env;
const clone = join(scratch, 'clone');

let folder;
beforeAll(
  async () =>
    (folder = await projectWith('published', [
      '@rast/node',
      '@rast/formats',
      '@rast/nats',
      '@rast/monitor',
    ])),
);

test.each(PACKAGES)("@rast/%s names the remote's repository, and links into it", async (name) => {
  const read = (file) => readFileSync(join(folder, 'node_modules/@rast', name, file), 'utf8');
  expect(JSON.parse(read('package.json')).repository).toEqual({
    type: 'git',
    url: 'git+https://github.com/example/rehearsal.git',
    directory: `packages/${name}`,
  });
  const commit = (await run(clone, 'git', ['rev-parse', 'HEAD'])).trim();
  const pages = `https://github.com/example/rehearsal/blob/${commit}/`;
  const linksIn = (text) => text.replace(/^```.*?^```/gms, '').match(/(?<=\]\()[^)#]+/g) ?? [];
  const isSound = (link) =>
    link.startsWith(pages)
      ? existsSync(join(ROOT, link.slice(pages.length)))
      : link.startsWith('https://');
  expect(linksIn(read('README.md')).filter((link) => !isSound(link))).toEqual([]);
});

test('the release leaves the working tree as it was', async () =>
  expect(await run(clone, 'git', ['status', '--porcelain'])).toBe(''));

test.each([
  ['https://example.com/a/b', 'https://example.com/a/b'],
  ['https://user:secret@example.com:8443/a/b.git/?token=secret', 'https://example.com:8443/a/b'],
  ['git@example.com:a/b.git', 'https://example.com/a/b'],
  ['example.com:/a/group/b', 'https://example.com/a/group/b'],
  ['ssh://git:secret@example.com:2222/a/b.git', 'https://example.com/a/b'],
  ['ssh://git@ssh.github.com:443/a/b.git', 'https://github.com/a/b'],
  ['alias:a/b.git', undefined],
  ['/srv/git/b.git', undefined],
  ['../a:b', undefined],
  ['file:///srv/git/b.git', undefined],
  ['C:\\git\\b', undefined],
  ['', undefined],
])('the remote %j has the address %s', (remote, address) =>
  expect(addressOf(remote)).toBe(address),
);

test('only relative links are rewritten, and only for a host whose pages are known', () => {
  const kept = '[b](#b) [c](https://example.com) `d[0](e)`\n```js\nf[0](g)\n```\n';
  const rewrite = (address) =>
    withAbsoluteLinks(`[a](../../docs/a.md#x) ${kept}`, 'packages/p', { address, commit: 'c0' });
  expect(rewrite('https://gitlab.com/o/r')).toBe(
    `[a](https://gitlab.com/o/r/-/blob/c0/docs/a.md#x) ${kept}`,
  );
  expect(rewrite('https://example.com/o/r')).toBe(`[a](../../docs/a.md#x) ${kept}`);
});

test('trusted publishing needs a new enough Node and npm', () => {
  expect(obstaclesTo({}, { Node: '22.14.0', npm: '11.10.0' })).toEqual([]);
  expect(obstaclesTo({}, { Node: '22.9.0', npm: '11.5.0' })).toEqual([
    'Trusted publishing needs Node 22.14.0 or later, and this is 22.9.0.',
    'Trusted publishing needs npm 11.5.1 or later, and this is 11.5.0.',
  ]);
});

test('and a remote, without which the release stops at once', async () => {
  const bare = join(scratch, 'no-remote');
  await run(scratch, 'git', ['clone', '--quiet', clone, bare]);
  await run(bare, 'git', ['remote', 'remove', 'origin']);
  const env = { ...registryEnvironment(), NPM_ID_TOKEN: 'none' };
  await expect(run(bare, 'node', ['tooling/release/publish.js'], env)).rejects.toThrow(
    'git remote add origin URL',
  );
  rmSync(bare, { recursive: true });
});

test("npm's script is found where Windows keeps it, also under pnpm", () => {
  const script = 'node_modules/npm/bin/npm-cli.js';
  const PATH = join(scratch, 'Program Files', 'nodejs');
  write(PATH, { npm: '', 'npm.cmd': '', 'pnpm.cjs': '', [script]: '' });
  expect(npmScript({ PATH, npm_execpath: join(PATH, 'pnpm.cjs') })).toBe(join(PATH, script));
});
