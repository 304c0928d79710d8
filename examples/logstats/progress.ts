// A line on the terminal that says how far the job has got.
import type { NodeStats } from '@rast/node';

const EVERY_MS = 250;
const BAR_LENGTH = 24;
const STEPS = 1000;
/** The time left goes by the pace over so many updates, so it forgets the slow start. */
const PACE_UPDATES = 40;

/** The share of the input that has been read. A pipe has none, and nor has a shard before its first step. */
function shareOf({ shards }: NodeStats): number | undefined {
  let [done, total] = [0, 0];
  for (const { source } of shards) {
    if (source && source.total === undefined && !['ended', 'elsewhere'].includes(source.state))
      return undefined;
    done += source?.done ?? 0;
    total += source?.total ?? 0;
  }
  return total === 0 ? undefined : done / total;
}

/** Keeps the line on the terminal, if there is one. Resolves to a function that clears it. */
export async function showProgress(
  stats: () => NodeStats,
  countLines: () => Promise<number>,
  stream: NodeJS.WriteStream = process.stderr,
): Promise<() => void> {
  if (!stream.isTTY) return () => {};
  const { Format, Presets, SingleBar } = (await import('cli-progress')).default;
  const bar = new SingleBar(
    {
      stream,
      barsize: Math.min(BAR_LENGTH, Math.floor((stream.columns || 80) / 3)),
      etaBuffer: PACE_UPDATES,
      clearOnComplete: true,
      // With this, the bar truncates the line to the terminal's width, and changes no terminal mode that a signal could leave set.
      linewrap: true,
      format(options, values, { lines, isKnown }) {
        const left = values.eta > 0 ? '  {eta_formatted} left' : '';
        const count = lines > 0 ? '  {lines} lines' : '';
        const format = isKnown ? `{bar} {percentage}%${left}${count}` : '{lines} lines…';
        return Format.Formatter({ ...options, format }, values, {
          lines: lines.toLocaleString('en-US'),
        });
      },
    },
    Presets.shades_classic,
  );
  let [lines, isCounting] = [0, false];
  const timer = setInterval(() => {
    const share = shareOf(stats());
    const [done, payload] = [(share ?? 0) * STEPS, { lines, isKnown: share !== undefined }];
    // A job may have resumed near its end, which says nothing of its pace.
    if (bar.isActive) bar.update(done, payload);
    else bar.start(STEPS, done, payload);
    if (isCounting) return;
    isCounting = true;
    // If the node fails, whoever is waiting for the result says so.
    countLines().then(
      (count) => ([lines, isCounting] = [count, false]),
      () => {},
    );
  }, EVERY_MS);
  return () => {
    clearInterval(timer);
    bar.stop();
  };
}
