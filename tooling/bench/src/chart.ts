import type { Result } from './harness.js';
import { short } from './tables.js';

const [WIDTH, LABEL_WIDTH, ROW_HEIGHT, TOP] = [960, 470, 20, 52];
const TICKS = [0.01, 0.1, 1, 10, 100];

const xOf = (ratio: number): number =>
  Math.round(LABEL_WIDTH + 10 + (Math.log10(ratio / TICKS[0]!) / 4.7) * (WIDTH - LABEL_WIDTH - 30));

function text(x: number, y: number, anchor: string, words: string): string {
  const escaped = words.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}

const line = (x1: number, y1: number, x2: number, y2: number, stroke: string): string =>
  `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}" stroke="${stroke}"/>`;

/** Every ratio as a bar from 1×, on a logarithmic scale, with its range. */
export function chartOf(results: Result[]): string {
  const bars = results.flatMap(({ case: { title }, comparisons }) =>
    comparisons.map(({ peer, ratio }) => ({ label: `${title} ÷ ${peer.name}`, ...ratio })),
  );
  const bottom = TOP + bars.length * ROW_HEIGHT;
  const axis = TICKS.flatMap((tick) => [
    line(xOf(tick), TOP - 4, xOf(tick), bottom, tick === 1 ? '#555' : '#ddd'),
    text(xOf(tick), TOP - 10, 'middle', `${tick}×`),
  ]);
  const rows = bars.flatMap(({ label, median, least, most }, index) => {
    const y = TOP + index * ROW_HEIGHT;
    const [left, right] = [xOf(Math.min(median, 1)), xOf(Math.max(median, 1))];
    return [
      text(LABEL_WIDTH, y + 14, 'end', label),
      `<rect x="${left}" y="${y + 3}" width="${right - left}" height="14" fill="${median >= 1 ? '#5b9bd5' : '#e69f5a'}"/>`,
      line(xOf(least), y + 10, xOf(most), y + 10, '#222'),
      text(xOf(Math.max(most, 1)) + 6, y + 14, 'start', `${short(median)}×`),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 10}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(WIDTH / 2, 20, 'middle', "RAST's speed as a multiple of its peer's: median and range"),
    ...axis,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
