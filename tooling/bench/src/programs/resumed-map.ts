// The plain form of resumed-table: a Map in a file.
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';

const ENTRIES = 1e6;

const [directory, fill] = process.argv.slice(2);
const path = `${directory}/map`;
if (fill) {
  const entries = Array.from(
    { length: ENTRIES },
    (_, index) => [`key:${10_000_000 + index}`, 1] as const,
  );
  writeFileSync(path, serialize(new Map(entries)));
} else {
  const since = performance.now();
  const { size } = deserialize(readFileSync(path));
  if (size !== ENTRIES) throw new Error(`The Map has ${size} entries`);
  console.log(performance.now() - since);
}
