import type { Difference, Ratio } from './against/builds.js';
import type { Case } from './case.js';
import { PROGRAMS } from './cases.js';
import { FILES } from './file-cases.js';
import type { Result, Spread } from './harness.js';
import type { Figures } from './measure.js';

const short = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 4 });

function amount(value: number, unit: Case['unit']): string {
  if (unit !== '/s') return `${short(value)} ${unit}`;
  return value >= 1e6 ? `${short(value / 1e6)} M/s` : `${short(value / 1e3)} k/s`;
}

function describe({ value, ...others }: Figures, unit: Case['unit']): string {
  const details = Object.entries(others).map(([name, other]) => `${name} ${short(other)}`);
  return amount(value, unit) + (details.length > 0 ? ` (${details.join(', ')})` : '');
}

const range = ({ least, most }: Spread): string => `${short(least)}–${short(most)}`;
const row = (...cells: string[]): string => `| ${cells.join(' | ')} |`;
const heading = (...names: string[]): string[] => [row(...names), row(...names.map(() => '---'))];

export function rowsOf({ case: { title, unit }, figures, spread, comparisons }: Result): string[] {
  if (comparisons.length === 0) return [row(title, describe(figures, unit), range(spread))];
  return comparisons.map(({ peer: { name }, ratio, ...theirs }, index) =>
    row(
      ...(index === 0 ? [title, describe(figures, unit)] : ['', '']),
      `${name}: ${describe(theirs.figures, unit)}`,
      `**${short(ratio.median)}×** (${range(ratio)})`,
    ),
  );
}

export const DIFFERENCE_HEADING: string = heading(
  'Case',
  'This build',
  'The other',
  'Ratio ± standard error',
  'In a typical burst',
).join('\n');

export function rowOfDifference({ case: one, values, ratio, typical }: Difference): string {
  const cellOf = ({ mean, standardError }: Ratio): string =>
    `${mean.toFixed(3)}× ± ${standardError.toFixed(3)}`;
  const amounts = values.map((value) => amount(value, one.unit));
  return row(one.title, ...amounts, cellOf(ratio), typical ? cellOf(typical) : '');
}

export function tablesOf(results: Result[]): string {
  const tableOf = ({ case: one }: Result): string =>
    PROGRAMS.includes(one) || FILES.includes(one)
      ? 'programs'
      : one.peers.length > 0
        ? 'parts'
        : 'costs';
  const rows = (table: string) => results.filter((one) => tableOf(one) === table).flatMap(rowsOf);
  const columns = ['RAST', 'Beside', 'Ratio (range)'];
  const tables = [
    [...heading('Whole program', ...columns), ...rows('programs')],
    [...heading('Part', ...columns), ...rows('parts')],
    [...heading('Cost', 'Median', 'Range'), ...rows('costs')],
  ];
  return tables
    .filter((lines) => lines.length > 2)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
