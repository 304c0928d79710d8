/** The tiles, and the table of processors. */
import { sumOf } from '../src/totals.js';
import type { ProcessorView, View } from '../src/view.js';
import { amount, counted, duration, percent, printable, size } from '../src/words.js';
import { bar, byId, html } from './dom.js';

function tile(name: string, value: string, note: string, isAlarming = false): HTMLElement {
  return html(
    'div',
    'card',
    html('dt', '', name),
    html('dd', isAlarming ? 'value alarm' : 'value', value),
    html('dd', 'note', note),
  );
}

export function showTiles(view: View): void {
  const { edges, processors, host, memory, errors, checkpoints, cluster } = view;
  const tiles = [
    tile(
      'Messages',
      `${amount(sumOf(edges, ({ rate }) => rate))}/s`,
      `${size(sumOf(edges, ({ byteRate }) => byteRate))}/s`,
    ),
    tile(
      'Backlog',
      amount(sumOf(processors, ({ backlog }) => backlog) + host.backlog),
      `${counted(host.calls, 'call')} unanswered`,
    ),
    tile('Errors', amount(errors), 'since the start', errors > 0),
    tile('Shared memory', size(memory.liveBytes), `of ${size(memory.capacityBytes)}`),
  ];
  if (checkpoints) {
    const { count, ageMs, bytes, durationMs } = checkpoints;
    const note =
      count === 0 ? `after ${duration(ageMs)}` : `${size(bytes)} in ${duration(durationMs)}`;
    tiles.push(tile('Last checkpoint', count === 0 ? 'none yet' : `${duration(ageMs)} ago`, note));
  }
  if (cluster) {
    const note =
      cluster.partitions.length === 0
        ? 'no partitions'
        : `partitions ${cluster.partitions.join(', ')}`;
    tiles.push(tile(`Lag of member ${cluster.member}`, duration(cluster.lagMs), note));
  }
  byId('tiles').replaceChildren(...tiles);
}

const orDash = (value: number, format = amount): string => (value === 0 ? '–' : format(value));
const shareOf = (share: number): string => (share < 0.005 ? '–' : percent(share));

function sourceOf({ source }: ProcessorView): string {
  if (source === undefined) return '–';
  return `${amount(source.rate)} items/s${source.progress === undefined ? '' : `, ${percent(source.progress)} read`}`;
}

const COLUMNS: [title: string, cellOf: (processor: ProcessorView, view: View) => string | Node][] =
  [
    ['Shards', ({ shards }) => shards.toLocaleString('en-US')],
    [
      'Share of all threads',
      ({ load }, { threads }) =>
        html(
          'span',
          'load-bar',
          bar(load / threads.length),
          html('span', '', percent(load / threads.length)),
        ),
    ],
    ['Messages/s', ({ rate }) => orDash(rate)],
    ['Backlog', ({ backlog }) => orDash(backlog)],
    ['Awaiting', ({ awaiting }) => shareOf(awaiting)],
    ['Held back', ({ heldBack }) => shareOf(heldBack)],
    ['Errors', ({ errors }) => html('span', errors > 0 ? 'alarm' : '', orDash(errors))],
    ['Table entries', ({ entries }) => orDash(entries)],
    ['Timers', ({ timers }) => orDash(timers)],
    ['Source', sourceOf],
  ];

/** Nobody reads a table with more rows than this. */
const MOST_ROWS = 200;

export function showProcessors(view: View): void {
  const { processors, verdict } = view;
  const isCut = processors.length > MOST_ROWS;
  const listed = isCut
    ? processors.toSorted((one, other) => other.load - one.load).slice(0, MOST_ROWS)
    : processors;
  const titles = [isCut ? `The ${MOST_ROWS} busiest` : 'Name', ...COLUMNS.map(([title]) => title)];
  const rows = listed.map((processor) =>
    html(
      'tr',
      processor.name === verdict.processor ? verdict.level : '',
      html('th', 'name', printable(processor.name)),
      ...COLUMNS.map(([, cellOf]) => html('td', '', cellOf(processor, view))),
    ),
  );
  byId('processors').replaceChildren(
    html('thead', '', html('tr', '', ...titles.map((title) => html('th', '', title)))),
    html('tbody', '', ...rows),
  );
}
