// logstats on one thread.
import { parseChunk } from '@rast/examples/logstats/parse.js';
import { asJson } from '@rast/examples/logstats/report.js';
import { addTotals, emptyTotals, mostHits } from '@rast/examples/logstats/summary.js';
import { fileChunks } from '@rast/io';
import { itemsOf } from './plain-input.js';

const totals = emptyTotals();
const hits = new Map<string, number>();
const count = (path: string): unknown => hits.set(path, (hits.get(path) ?? 0) + 1);
for await (const chunks of itemsOf((file) => fileChunks(file, { reuse: true }))) {
  for (const { bytes } of chunks) addTotals(totals, parseChunk(bytes, count));
}
console.log(asJson(totals, mostHits(hits, 10)));
