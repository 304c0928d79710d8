// uDSV at its fastest: arrays of strings a chunk at a time, of which only the wanted cells are converted.
import { inferSchema, initParser, type Parser } from 'udsv';
import { sumOf } from './click-sum.js';
import { forEachText } from './plain-text.js';

let [sum, parser]: [number, Parser?] = [0];
function add(row: string[]): void {
  sum += sumOf({ time: Date.parse(row[0]!), url: row[2]!, status: +row[3]!, ms: +row[4]! });
}
forEachText('utf8', (text) => {
  // The header has no quotes, so it must be told of them.
  parser ??= initParser(inferSchema(text, text.includes('"') ? { encl: '"' } : {}));
  parser.chunk<string[]>(text, parser.stringArrs, add);
});
parser!.end();
console.log(sum);
