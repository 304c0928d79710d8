// A made-up log, the same every time, for running without a file.

export const SAMPLE_LINES = 200_000;

export function* sampleChunks(lines: number = SAMPLE_LINES): Iterable<Buffer> {
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const line = (): string => {
    const page = Math.floor(2000 ** random());
    const status = [304, 304, 404, 301, 500][Math.floor(random() * 50)] ?? 200;
    const size = status === 304 ? '-' : Math.floor(random() * 50_000);
    return (
      `192.0.2.${page % 256} - - [01/Jan/2026:12:00:00 +0000] "GET /articles/${page}?ref=feed ` +
      `HTTP/1.1" ${status} ${size} "https://example.com/articles/" "Mozilla/5.0 (X11; Linux x86_64) ` +
      'AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0 Safari/537.36"\n'
    );
  };
  for (let left = lines; left > 0; left -= 250) {
    yield Buffer.from(Array.from({ length: Math.min(left, 250) }, line).join(''));
  }
}
