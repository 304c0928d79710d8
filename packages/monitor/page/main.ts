/** Asks the server for its view, and has each part of the page show it. */
import type { Verdict, View } from '../src/view.js';
import { counted, duration } from '../src/words.js';
import { Charts } from './charts.js';
import { byId, setText } from './dom.js';
import { showProcessors, showTiles } from './metrics.js';
import { Graph } from './graph.js';
import { Threads } from './threads.js';

const POLL_MS = 500;
const TIMEOUT_MS = 4000;

let shown: { id: string; parts: { show(view: View): void }[] } | undefined;
let last: { view: View; at: Date } | undefined;

function showVerdict(
  state: string,
  { level, headline, detail }: Omit<Verdict, 'level'> & { level: string },
): void {
  document.body.dataset.state = state;
  byId('verdict').className = level;
  setText(byId('state'), state);
  setText(byId('headline'), headline);
  setText(byId('detail'), detail);
  document.title = `${headline} · RAST`;
}

function show(view: View): void {
  const { cluster } = view;
  last = { view, at: new Date() };
  showVerdict(view.state, view.verdict);
  const summary = [
    `up ${duration(view.elapsedMs)}`,
    counted(view.threads.length, 'thread'),
    counted(view.shards.length, 'shard'),
    ...(cluster ? [`one of ${counted(cluster.members, 'member')}`] : []),
  ];
  setText(byId('summary'), summary.join(' · '));
  showTiles(view);
  showProcessors(view);
  if (shown?.id !== view.id)
    shown = { id: view.id, parts: [new Graph(view), new Threads(view), new Charts(view)] };
  for (const part of shown.parts) part.show(view);
}

function showSilence(isLate: boolean): void {
  if (last?.view.state === 'stopped' || last?.view.state === 'failed') return;
  const cause = isLate
    ? 'Its main thread may be blocked, or the network is down.'
    : 'Its process has ended, or has closed the monitor.';
  const age = last ? ` These metrics are from ${last.at.toLocaleTimeString('en-GB')}.` : '';
  showVerdict(isLate ? 'silent' : 'gone', {
    level: 'gone',
    headline: isLate ? 'The node is not answering' : 'The node has gone',
    detail: `${cause}${age} This page keeps trying.`,
  });
}

async function ask(): Promise<View | undefined> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const response = await fetch('view.json', { signal });
    if (response.ok) return (await response.json()) as View;
  } catch {
    // The page shows a failed request as it shows a proxy's error.
  }
  return void showSilence(signal.aborted);
}

async function poll(): Promise<void> {
  const startedMs = performance.now();
  try {
    const view = await ask();
    if (view !== undefined) show(view);
  } finally {
    // A huge node takes longer to describe, and is asked less often.
    setTimeout(poll, Math.min(Math.max(POLL_MS, 8 * (performance.now() - startedMs)), 2000));
  }
}

void poll();
