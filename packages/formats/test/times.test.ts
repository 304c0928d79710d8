import { expect, test } from '@jest/globals';
import { t } from '@rast/formats';
import { onError, readBothWays, save } from './support.ts';

/** From a cell of CSV and from a field of JSON, which must agree. */
async function timeOf(value, options) {
  const files = {
    csv: save(`v\n"${value}"\n`),
    ndjson: save(`{"v":${/^[-\d.]+$/.test(value) && +value ? value : `"${value}"`}}\n`),
  };
  const times = new Set();
  for (const [format, file] of Object.entries(files)) {
    const [row] = await readBothWays((formats) =>
      formats[format](file, t.struct({ v: t.timestamp }), { onError, ...options }),
    );
    times.add(row.reason ?? new Date(row.v).toISOString());
  }
  expect(times.size).toBe(1);
  return [...times][0];
}

const BERLIN = { timeZone: 'Europe/Berlin' };

test.each([
  ['2026-03-04T10:15:00Z', BERLIN],
  ['2026-03-04 10:15:00'],
  ['2026-03-04t10:15z'],
  ['2026-03-04T11:15:00,0009+01'],
  ['2026-03-04 04:45:00 -0530'],
  ['2026-03-04 10:15:00 UTC'],
  ['20260304T101500Z'],
  ['2026/3/4 10:15'],
  ['Wed, 04 Mar 2026 10:15:00 GMT'],
  ['March 4, 2026 10:15 AM'],
  ['04/Mar/2026:11:15:00 +0100'],
  ['04.03.2026 10:15', { dateOrder: 'dmy' }],
  ['3/4/2026 10:15', { dateOrder: 'mdy' }],
  ['2026-03-04 11:15:00', BERLIN],
  ['1772619300000', BERLIN],
  ['1772619300', { timeUnit: 's' }],
  ['1772619300000999', { timeUnit: 'us' }],
  ['1772619300000999999', { timeUnit: 'ns' }],
])('%s is a quarter past ten', async (value, options = {}) => {
  expect(await timeOf(value, options)).toBe('2026-03-04T10:15:00.000Z');
});

test.each([
  ['2024-02-29', {}, '2024-02-29T00:00:00.000Z'],
  ['2026-07-01', BERLIN, '2026-06-30T22:00:00.000Z'],
  ['0050-01-01T12:00:00', {}, '0050-01-01T12:00:00.000Z'],
  ['2026-03-04T24:00:00', {}, '2026-03-05T00:00:00.000Z'],
  ['13/04/2026 12:30 am', {}, '2026-04-13T00:30:00.000Z'],
  ['-1.0015', { timeUnit: 's' }, '1969-12-31T23:59:58.998Z'],
  ['5', { timeUnit: 'ms' }, '1970-01-01T00:00:00.005Z'],
  ['2026-03-29 01:59:59', BERLIN, '2026-03-29T00:59:59.000Z'],
  ['2026-03-29 03:00:00', BERLIN, '2026-03-29T01:00:00.000Z'],
  ['2026-10-25 02:30:00', { ...BERLIN, clockChange: 'earlier' }, '2026-10-25T00:30:00.000Z'],
  ['2026-10-25 02:30:00', { ...BERLIN, clockChange: 'later' }, '2026-10-25T01:30:00.000Z'],
  ['2026-03-29 02:30:00', { ...BERLIN, clockChange: 'later' }, '2026-03-29T01:30:00.000Z'],
])('%s with %j is %s', async (value, options, time) => {
  expect(await timeOf(value, options)).toBe(time);
});

test.each([
  ['03/04/2026', {}, 'option dateOrder'],
  ['13/04/2026', { dateOrder: 'mdy' }, 'must be a time'],
  ['1772619300', {}, 'may be seconds. Give the option timeUnit'],
  ['1772619300000000', {}, 'may be microseconds'],
  ['2026-10-25 02:30:00', BERLIN, 'showed twice. Give the option clockChange'],
  ['2026-03-29 02:30:00', BERLIN, 'skipped'],
  ['202603041015', {}, 'may be a date'],
  ['20260304101500', {}, 'may be a date'],
  ['2026-02-29', {}, 'must be a time'],
  ['2026-03-04T10:61:00Z', {}, 'must be a time'],
  ['2026-03-04 10:15 EST', {}, 'must be a time'],
  ['03/04/26', { dateOrder: 'dmy' }, 'must be a time'],
])('%s with %j is refused: %s', async (value, options, reason) => {
  expect(await timeOf(value, options)).toContain(reason);
});
