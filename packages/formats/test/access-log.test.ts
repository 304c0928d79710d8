import { expect, test } from '@jest/globals';
import { accessLog } from '@rast/formats';
import { SEEDED } from '@rast/testing';
import * as fc from 'fast-check';
import { damaged, onError, readBothWays, rowsOf, save } from './support.ts';

const TIME = '[04/Mar/2026:11:15:00 +0100]';
const LINES = [
  `192.0.2.1 - - ${TIME} "GET /a?b=c HTTP/1.1" 200 5 "https://example.com/" "curl/8.5.0"`,
  `::1 - ada ${TIME} "POST /日本語/${'x'.repeat(40)} HTTP/2.0" 304 -`,
  `::1 - ada lovelace ${TIME} "-" 408 99999999999 "-" "say \\"hi\\""`,
];
const time = Date.parse('2026-03-04T10:15Z');

test('each field is read, in Common and Combined Log Format', async () => {
  const file = save(`${LINES.join('\n')}\n\n`);
  expect(await readBothWays((formats) => formats.accessLog(file))).toEqual([
    {
      host: '192.0.2.1',
      time,
      method: 'GET',
      path: '/a',
      query: 'b=c',
      protocol: 'HTTP/1.1',
      status: 200,
      bytes: 5,
      referrer: 'https://example.com/',
      agent: 'curl/8.5.0',
    },
    {
      host: '::1',
      user: 'ada',
      time,
      method: 'POST',
      path: `/日本語/${'x'.repeat(40)}`,
      protocol: 'HTTP/2.0',
      status: 304,
      bytes: 0,
    },
    {
      host: '::1',
      user: 'ada lovelace',
      time,
      method: '-',
      path: '',
      status: 408,
      bytes: 99999999999,
      agent: 'say \\"hi\\"',
    },
  ]);
  expect((await rowsOf(accessLog(file, { fields: ['status', 'file'] })))[0]).toStrictEqual({
    status: 200,
    file,
  });
});

test.each([
  ['example.com:443 192.0.2.1 - -', '192.0.2.1', undefined],
  ['Mar  4 11:15:00 web nginx: ::1 - ada lovelace', '::1', 'ada lovelace'],
  ['192.0.2.1, 192.0.2.2 - ada', '192.0.2.1, 192.0.2.2', 'ada'],
  ['<190>1 2026-03-04T10:15:00Z web nginx 812 - - ::1 - -', '::1', undefined],
  ['192.0.2.1 example.com - ada', '192.0.2.1', 'ada'],
  ['::1 ident -', '::1', undefined],
])('the host and the user are found in %j', async (start, host, user) => {
  const file = save(`${start} ${TIME} "GET / HTTP/1.1" 200 5\n`);
  const rows = await readBothWays(({ accessLog }) => accessLog(file, { fields: ['host', 'user'] }));
  expect(rows).toEqual([{ host, user }]);
});

test('damaged lines give the same rows and errors from both readers', async () => {
  const lines = fc.sample(
    damaged(fc.constantFrom(...LINES, LINES[0].replace(' HTTP/1.1', '')), [
      ...' "\\[]?-0/:.',
      ' HTTP/',
    ]),
    {
      ...SEEDED,
      numRuns: 10_000,
    },
  );
  // A chunk with a byte that is not UTF-8 is not scanned.
  const scannable = lines.map(String).filter((line) => !line.includes('\ufffd'));
  for (const contents of [
    scannable.flatMap((line) => [line, LINES[0]]).join('\n'),
    Buffer.concat(lines.slice(0, 500)),
  ]) {
    const file = save(contents);
    for (const fields of [undefined, ['path', 'bytes']])
      await readBothWays((formats) =>
        formats.accessLog(file, { fields, onError, keepInvalidBytes: !fields }),
      );
  }
});

test('bytes that are not UTF-8 are an error, unless they are kept', async () => {
  const line = `::1 - - ${TIME} "GET /é HTTP/1.1" 200 5\n`;
  const file = save(Buffer.concat([Buffer.from(line), Buffer.from(line, 'latin1')]));
  await expect(rowsOf(accessLog(file))).rejects.toThrow(/line 2: .*keepInvalidBytes/);
  expect(await rowsOf(accessLog(file, { fields: ['path'], keepInvalidBytes: true }))).toEqual([
    { path: '/é' },
    { path: '/\udce9' },
  ]);
});

test('lines of megabytes that nearly match are errors too', async () => {
  const long = ['[', '" ', ' ', '\\"', '[a] ', 'a '].flatMap((piece) =>
    ['a b c ', `a b c ${TIME} "`].map((start) => start + piece.repeat(1e6)),
  );
  const lines = await rowsOf(accessLog(save(long.join('\n')), { onError: ({ line }) => [line] }));
  expect(lines).toEqual(long.map((_, index) => index + 1));
});
