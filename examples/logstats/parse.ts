// Common and Combined Log Format. Knows nothing of threads.
import { emptyTotals, type Totals } from './summary.js';

// host ident user [time] "request" status size. What follows, if anything, does not matter here.
const ENTRY =
  /[ \t]*[^ \t\n]+[ \t]+[^ \t\n]+[ \t][^[\n]+\[[^\]\n]+\][ \t]+"([^"\\\n]*(?:\\.[^"\\\n]*)*)"[ \t]+(\d{3})[ \t]+(\d{1,15}|-)(?![^ \t\r\n])/y;

/** Parses whole lines, and adds their hits to `paths`. */
export function parseChunk(text: string, paths: Map<string, number>): Totals {
  const totals = emptyTotals();
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end === -1) end = text.length;
    totals.lines++;
    ENTRY.lastIndex = start;
    const entry = ENTRY.exec(text);
    if (entry === null) {
      countMalformed(totals, text.slice(start, end).trim());
      continue;
    }
    const [, request = '', status = '', size] = entry;
    const path = pathOf(request);
    totals.requests++;
    totals.bytes += size === '-' ? 0 : Number(size);
    totals.statuses[status] = (totals.statuses[status] ?? 0) + 1;
    if (path !== '') paths.set(path, (paths.get(path) ?? 0) + 1);
  }
  return totals;
}

/** The target up to any `?`. Servers log `"-"` for a request that never came, and that has none. */
function pathOf(request: string): string {
  const start = request.indexOf(' ') + 1;
  if (start === 0) return '';
  const version = request.lastIndexOf(' HTTP/');
  const query = request.indexOf('?', start);
  return request.slice(start, query !== -1 ? query : version >= start ? version : undefined).trim();
}

function countMalformed(totals: Totals, line: string): void {
  if (line === '') return;
  totals.malformed++;
  totals.firstMalformed ??= { line: totals.lines, text: line.slice(0, 200) };
}
