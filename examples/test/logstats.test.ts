import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from '@jest/globals';
import { runScript } from '@rast/testing';

const main = new URL('../dist/logstats/main.js', import.meta.url);
const folder = mkdtempSync(join(tmpdir(), 'logstats-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function save(contents) {
  const file = join(folder, `${files++}.log`);
  writeFileSync(file, contents);
  return file;
}

const run = (args, input) => runScript(main, { args, input });
const entry = (request, status, size, rest = '') =>
  `192.0.2.1 - ada lovelace [01/Jan/2026:00:00:00 +0000] "${request}" ${status} ${size}${rest}\n`;

// Enough copies to span many chunks and more than one read.
const COPIES = 3000;
const LOG = [
  entry('GET /b?x=1 HTTP/1.1', 200, 1_000_000, ' "-" "agent \\"quoted\\""'),
  entry('GET /b HTTP/1.1', 304, '-'),
  entry('POST /日本語/𝄞 HTTP/2.0', 200, 7, ' "-" "cut off'),
  entry('GET /a', 404, 0),
  entry('-', 408, '-'),
]
  .join('')
  .repeat(COPIES);

const EXPECTED = {
  requests: 5 * COPIES,
  malformed: 0,
  bytes: 1_000_007 * COPIES,
  statuses: { 200: 2 * COPIES, 304: COPIES, 404: COPIES, 408: COPIES },
  top: [
    { path: '/b', hits: 2 * COPIES },
    { path: '/a', hits: COPIES },
    { path: '/日本語/𝄞', hits: COPIES },
  ],
};

test.each([1, 2, 4])('--json is right on %d threads', async (threads) => {
  const { stdout, stderr, code } = await run(['--json', '--threads', `${threads}`, save(LOG)]);
  expect([JSON.parse(stdout), stderr, code]).toEqual([EXPECTED, '', 0]);
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
test.each([
  ['a byte-order mark', () => `\ufeff${LOG}`],
  ['UTF-16', () => utf16(`\ufeff${LOG}`)],
  ['big-endian UTF-16', () => utf16(`\ufeff${LOG}`).swap16()],
  ['UTF-16 without a mark', () => utf16(LOG)],
  ['CRLF', () => LOG.replaceAll('\n', '\r\n')],
  ['CR', () => LOG.replaceAll('\n', '\r')],
  ['blank lines', () => `\n${LOG.replaceAll('\n', '\n \r\n\n')}`],
  ['no final newline', () => LOG.trimEnd()],
  ['a line of 3 MB', () => LOG.replace('cut off', 'x'.repeat(3_000_000))],
  ['gzip', () => gzipSync(LOG)],
  ['gzipped UTF-16', () => gzipSync(utf16(`\ufeff${LOG}`))],
])('%s changes nothing', async (_, make) => {
  expect(JSON.parse((await run(['--json', save(make())])).stdout)).toEqual(EXPECTED);
});

test('files and standard input add up', async () => {
  const half = LOG.slice(0, LOG.length / 2);
  const { stdout } = await run(['--json', save(half.trimEnd()), save(''), '-'], gzipSync(half));
  expect(JSON.parse(stdout)).toEqual(EXPECTED);
});

test('malformed lines are counted, and the first is shown with its place, defused', async () => {
  const file = save(`${LOG}\nnot \x1b[31ma log\n${LOG}${entry('GET /', 200, '12x')}`);
  const { stdout, stderr } = await run(['--json', save(LOG), file]);
  expect(JSON.parse(stdout)).toMatchObject({ requests: 15 * COPIES, malformed: 2 });
  expect(stderr).toBe(`First malformed line, ${file}:${5 * COPIES + 2}: not \\u001b[31ma log\n`);
});

test('the report has the figures, the threads and the moves, and no control characters', async () => {
  const { stdout } = await run(['--threads', '2', save(LOG + entry('GET /\x1b]0;x\x07', 200, 1))]);
  for (const part of ['15,001  requests', '3,000  304', '6,000  /b', '/\\u001b]0;x\\u0007'])
    expect(stdout).toContain(part);
  expect(stdout).toMatch(/thread 0, load \d+%\n.*thread 1, load \d+%\n +\d+ {2}moves/);
});

test('with no file it uses a sample, and says so', async () => {
  const { stdout, stderr } = await run(['--json']);
  expect(JSON.parse(stdout)).toMatchObject({ requests: 200_000, malformed: 0 });
  expect(stderr).toContain('generated sample');
});

test('--help prints the usage', async () => {
  expect(await run(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('--threads'),
  });
});

test.each([
  [() => [join(folder, 'absent.log')], /cannot read .*absent.log: no such file/],
  [() => [folder], /cannot read .*directory/],
  [() => [save(gzipSync(LOG).subarray(0, 500))], /cannot read .*unexpected end of file/],
  [() => ['--threads', 'two'], /--threads must be a whole number, got 'two'/],
  [() => ['--threads', '0', '-'], /threads must be an integer from 1 to 512, got 0/],
  [() => ['--jsno'], /Unknown option '--jsno'/],
])('a mistake gets one clear line (%#)', async (args, message) => {
  const { code, stdout, stderr } = await run(args());
  expect([code, stdout, stderr.split('\n').length]).toEqual([1, '', 2]);
  expect(stderr).toMatch(message);
});
