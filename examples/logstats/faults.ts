// Says what could not be counted.
import { fileChunks } from '@rast/node';
import type { Counts } from './app.js';
import { formatOf } from './formats.js';
import { asLatin1 } from './report.js';
import { type Span, totalsOf } from './summary.js';

export interface Faults {
  /** The place and the text of the first malformed line. */
  firstMalformed: string | undefined;
  /** Problems that are worse than some malformed lines. */
  failures: string[];
}

async function linesBefore(file: string, offset: number): Promise<number> {
  const { signal } = new AbortController();
  let lines = 0;
  for await (const { items } of fileChunks(file).open({ shard: 0, shards: 1, signal })) {
    for (const chunk of items) {
      lines +=
        chunk.bytes.toString('latin1', 0, Math.max(offset - chunk.offset, 0)).split('\n').length -
        1;
      if (chunk.end >= offset) return lines;
    }
  }
  return lines;
}

async function firstMalformedOf(
  file: string,
  spans: Span[],
): Promise<{ line: number; text: string } | undefined> {
  const bad = spans
    .filter(({ totals }) => totals.firstMalformed)
    .sort((a, b) => a.offset - b.offset);
  const [whole, later] = [
    bad.filter(({ offset }) => offset === 0),
    bad.find(({ offset }) => offset > 0),
  ];
  const first = totalsOf(whole).firstMalformed;
  if (later === undefined) return first;
  const { line, text } = later.totals.firstMalformed!;
  const before = file === '-' ? 0 : await linesBefore(file, later.offset);
  return first && first.line < before + line ? first : { line: before + line, text };
}

export async function faultsIn({ spans, problems }: Counts, names: string[]): Promise<Faults> {
  const files = new Map(names.map((name): [string, Span[]] => [name, []]));
  for (const span of spans) {
    const file = span.file ?? names[span.fileIndex!]!;
    if (!files.get(file)?.push(span)) files.set(file, [span]);
  }
  const faults: Faults = { firstMalformed: undefined, failures: [] };
  for (const [file, own] of files) {
    const first = await firstMalformedOf(file, own);
    if (first === undefined) continue;
    const text = asLatin1(first.text);
    faults.firstMalformed ??= `${file}:${first.line}: ${text}`;
    if (totalsOf(own).requests > 0) continue;
    faults.failures.push(
      `no line of ${file} is in Common or Combined Log Format: it looks like ${formatOf(text)}`,
    );
  }
  for (const { file, reason } of problems)
    faults.failures.push(`cannot read all of ${file}: ${reason}`);
  return faults;
}
