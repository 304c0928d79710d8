/** The last two minutes. */
import uPlot from 'uplot';
import type { Moment, View } from '../src/view.js';
import { amount, duration } from '../src/words.js';
import { byId, html } from './dom.js';

const HEIGHT = 132;
const LEAST_SECONDS = 30;

type Field = Exclude<keyof Moment, 'seconds'>;

interface Chart {
  readonly title: string;
  readonly lines: [field: Field, label: string, colour: string][];
  readonly format: (value: number) => string;
  readonly hasBars?: boolean;
}

/** A canvas does not follow the style sheet, so colours are looked up at each drawing. */
const colourOf = (name: string) => (): string =>
  getComputedStyle(document.body).getPropertyValue(`--${name}`);

let plots: { plot: uPlot; fields: Field[] }[] = [];
const resizer = new ResizeObserver(() => {
  for (const { plot } of plots)
    plot.setSize({ width: plot.root.parentElement!.clientWidth, height: HEIGHT });
});
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
  for (const { plot } of plots) plot.redraw(false, true);
});

function chartsOf({ processors, checkpoints }: View): Chart[] {
  const throughput: Chart = {
    title: 'Throughput',
    lines: [['messageRate', 'messages/s', 'accent']],
    format: amount,
  };
  if (processors.some(({ source }) => source))
    throughput.lines.push(['itemRate', 'source items/s', 'second']);
  const charts: Chart[] = [
    throughput,
    { title: 'Backlog', lines: [['backlog', 'messages', 'warn']], format: amount },
  ];
  if (checkpoints)
    charts.push({
      title: 'Checkpoints',
      lines: [['checkpointMs', 'time to commit', 'good']],
      format: duration,
      hasBars: true,
    });
  return charts;
}

function spanOf(times: ArrayLike<number>): [number, number] {
  const to = times[times.length - 1] ?? Date.now() / 1000;
  return [Math.min(times[0] ?? to, to - LEAST_SECONDS), to];
}

function optionsOf({ lines, format, hasBars }: Chart): uPlot.Options {
  const axis = {
    stroke: colourOf('soft'),
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    ticks: { show: false },
  };
  const clock = (seconds: number): string => new Date(1000 * seconds).toLocaleTimeString('en-GB');
  return {
    width: 300,
    height: HEIGHT,
    padding: [8, 22, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { range: ({ data: [times] }) => spanOf(times) },
      y: { range: (_, _least, most) => [0, Math.max(1.1 * most, 1)] },
    },
    axes: [
      {
        ...axis,
        size: 28,
        gap: 9,
        space: 90,
        grid: { show: false },
        values: (_, all) => all.map(clock),
      },
      {
        ...axis,
        size: 52,
        space: 28,
        grid: { stroke: colourOf('line'), width: 1 },
        values: (_, all) => all.map(format),
      },
    ],
    series: [
      {},
      ...lines.map(([, , colour]): uPlot.Series => ({
        stroke: colourOf(colour),
        fill: () => colourOf(colour)() + (hasBars ? '' : '1f'),
        width: hasBars ? 0 : 2,
        points: { show: false },
        ...(hasBars && { paths: uPlot.paths.bars!({ size: [0.6, 8] }) }),
      })),
    ],
  };
}

export class Charts {
  constructor(view: View) {
    resizer.disconnect();
    for (const { plot } of plots) plot.destroy();
    byId('charts').replaceChildren();
    plots = chartsOf(view).map((chart) => {
      const keys = chart.lines.map(([, label, colour]) =>
        html('span', '', html('i', `key ${colour}`), label),
      );
      const area = html('div', 'plot');
      byId('charts').append(
        html('section', 'card', html('h2', '', chart.title, html('span', 'legend', ...keys)), area),
      );
      resizer.observe(area);
      return {
        plot: new uPlot(optionsOf(chart), [[]], area),
        fields: chart.lines.map(([field]) => field),
      };
    });
  }

  show({ history }: View): void {
    const times = history.map(({ seconds }) => seconds);
    for (const { plot, fields } of plots)
      plot.setData([times, ...fields.map((field) => history.map((moment) => moment[field]))]);
  }
}
