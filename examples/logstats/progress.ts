// A line on the terminal that says how far the job has got.
import type { NodeStats } from '@rast/node';

const EVERY_MS = 250;
const BAR_LENGTH = 24;
/** The time left goes by the pace over this long, so it forgets the slow start. */
const PACE_MS = 10_000;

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

function timeOf(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 100) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export class Progress {
  private readonly past: { elapsedMs: number; share: number }[] = [];

  /** It is shorter than `columns`: a line that wraps cannot be taken back. */
  lineOf(stats: NodeStats, lines: number, columns: number): string {
    const share = shareOf(stats);
    const count = `${lines.toLocaleString('en-US')} lines`;
    if (share === undefined) return `${count}…`.slice(0, columns - 1);
    const leftMs = this.leftMsAt(stats.elapsedMs, share);
    const left = leftMs === undefined ? '' : `${timeOf(leftMs)} left, `;
    const text = `${String(Math.floor(100 * share)).padStart(3)}%  ${left}${count}`;
    const length = Math.min(BAR_LENGTH, Math.floor(columns / 3));
    const bar = '█'.repeat(Math.floor(share * length)).padEnd(length, '░');
    return `${bar} ${text}`.slice(0, columns - 1);
  }

  /** Only what this run has read says anything of its pace: it may have resumed near the end. */
  private leftMsAt(elapsedMs: number, share: number): number | undefined {
    const { past } = this;
    past.push({ elapsedMs, share });
    while (elapsedMs - past[0]!.elapsedMs > PACE_MS) past.shift();
    const [gained, tookMs] = [share - past[0]!.share, elapsedMs - past[0]!.elapsedMs];
    return gained > 0 ? ((1 - share) * tookMs) / gained : undefined;
  }
}

/** Keeps the line on the terminal, if there is one. Returns a function that clears it. */
export function showProgress(
  stats: () => NodeStats,
  countLines: () => Promise<number>,
): () => void {
  const { stderr } = process;
  if (!stderr.isTTY) return () => {};
  const progress = new Progress();
  let [lines, isCounting] = [0, false];
  const timer = setInterval(() => {
    stderr.write(`\r\x1b[K${progress.lineOf(stats(), lines, stderr.columns || 80)}`);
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
    stderr.write('\r\x1b[K');
  };
}
