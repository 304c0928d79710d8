import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterEach, expect, test } from '@jest/globals';
import { runScript, until } from '@rast/testing';
import { showProgress } from '../dist/logstats/progress.js';

const mainOf = (name) => new URL(`../dist/${name}/main.js`, import.meta.url);
const LINE = '192.0.2.1 - - [01/Jan/2026:00:00:00 +0000] "GET / HTTP/1.1" 200 1\n';
const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

async function monitored(name, args) {
  const child = spawn(process.execPath, [fileURLToPath(mainOf(name)), ...args]);
  const output = { stdout: '', stderr: '' };
  children.push(child);
  for (const stream of ['stdout', 'stderr'])
    child[stream].on('data', (text) => (output[stream] += text));
  await until(() => output.stderr.includes('\n'));
  const [, url] = /^Monitor: (.*)\n/.exec(output.stderr);
  return { child, output, metrics: async () => (await fetch(`${url}/metrics`)).text() };
}

test('logstats --monitor serves metrics while it runs, takes no file for a port, and still ends', async () => {
  const { child, output, metrics } = await monitored('logstats', ['--json', '--monitor', '-']);
  child.stdin.write(LINE);
  await until(async () =>
    (await metrics()).includes('rast_source_items_total{processor="reader"} 1'),
  );
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(JSON.parse(output.stdout).requests).toBe(1);
});

test('kv --monitor serves metrics, and fails cleanly if the port is taken', async () => {
  const { child, output, metrics } = await monitored('kv', ['--port', '0', '--monitor', '0']);
  expect(await metrics()).toContain('rast_table_entries{');
  const [port] = /\d+$/m.exec(output.stderr);
  expect(await runScript(mainOf('kv'), { args: ['--port=0', `--monitor=${port}`] })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^kv: listen EADDRINUSE/),
  });
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([0, null]);
});

test('a port that cannot be is refused', async () => {
  const { code, stderr } = await runScript(mainOf('logstats'), { args: ['--monitor', '70000'] });
  expect([code, stderr]).toEqual([
    1,
    'logstats: --monitor takes a port from 0 to 65535, got "70000"\n',
  ]);
});

test('the progress line gives the share and the time left, or for a pipe only the lines', async () => {
  const terminal = Object.assign(new PassThrough(), { isTTY: true, columns: 80 });
  let [shown, source] = ['', {}];
  terminal.on('data', (text) => (shown += text));
  const end = await showProgress(
    () => ({ shards: [{ source }, {}] }),
    async () => 1234,
    terminal,
  );
  try {
    await until(() => shown.includes('1,234 lines…'));
    source = { done: 500, total: 1000 };
    await until(() => shown.includes('50%'));
  } finally {
    end();
  }
  expect(shown).toMatch(/█{12}░{12} 50% {2}\d+s left {2}1,234 lines/);
});
