// logstats as a careful script: one thread, one sticky regular expression over 64 KiB of text at a time, and a Map.
import { forEachText } from './plain-text.js';

const ENTRY =
  /[^ \n]+ [^ \n]+ [^[\n]+\[[^\]\n]+\] "[^ "\n]+ ([^ ?"\n]*)[^"\n]*" (\d{3}) (\d+|-)[^\n]*\n/y;

const [hits, statuses] = [new Map<string, { hits: number }>(), new Map<string, number>()];
let [requests, malformed, bytes] = [0, 0, 0];
forEachText('latin1', (text) => {
  for (let at = 0; at < text.length;) {
    ENTRY.lastIndex = at;
    const entry = ENTRY.exec(text);
    at = entry ? ENTRY.lastIndex : text.indexOf('\n', at) + 1;
    if (entry === null) {
      malformed++;
      continue;
    }
    requests++;
    if (entry[3] !== '-') bytes += +entry[3]!;
    statuses.set(entry[2]!, (statuses.get(entry[2]!) ?? 0) + 1);
    const path = hits.get(entry[1]!);
    if (path) path.hits++;
    else hits.set(entry[1]!, { hits: 1 });
  }
});
const top = [...hits].map(([path, { hits }]) => ({ path, hits })).sort((a, b) => b.hits - a.hits);
console.log(
  JSON.stringify({
    requests,
    malformed,
    bytes,
    statuses: Object.fromEntries(statuses),
    top: top.slice(0, 10),
  }),
);
