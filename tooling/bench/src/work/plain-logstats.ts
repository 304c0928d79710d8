// logstats with no RAST and no threads.
const example = (name: string) => import(`../../../../examples/dist/logstats/${name}.js`);
const [{ readChunks }, { parseChunk }, { mostHits, Tally }, { asJson }] = await Promise.all(
  ['read', 'parse', 'summary', 'report'].map(example),
);

const file = process.argv[2];
const tally = new Tally();
const hitsByPath = new Map<string, number>();
for await (const bytes of readChunks(file)) {
  tally.receive(tally.expect(file, false), parseChunk(bytes.toString(), hitsByPath));
}
console.log(asJson(tally.totals, mostHits(hitsByPath, 10)));
