/** The metrics in Prometheus's text format. The program's own registry is left alone. */
import type { NodeStats } from '@rast/node';
import { Counter, Gauge, Registry } from 'prom-client';
import { type Metric, METRICS, groupedStatsOf } from './metrics.js';

export const PROMETHEUS_TYPE: string = Registry.PROMETHEUS_CONTENT_TYPE;

const SUFFIXES = { '': '', s: '_seconds', By: '_bytes', 1: '_ratio' };

function nameOf({ name, unit, kind }: Metric): string {
  return name.replaceAll('.', '_') + SUFFIXES[unit] + (kind === 'counter' ? '_total' : '');
}

/** The node keeps the totals, so each scrape fills a new registry. */
export function expositionOf(stats: NodeStats): Promise<string> {
  const registry = new Registry();
  const grouped = groupedStatsOf(stats);
  for (const metric of METRICS) {
    const points = metric.pointsOf(grouped);
    if (points.length === 0) continue;
    const labelNames = Object.keys(points[0]![0]);
    const settings = { name: nameOf(metric), help: metric.help, labelNames, registers: [registry] };
    const series = metric.kind === 'counter' ? new Counter(settings) : new Gauge(settings);
    for (const [labels, value] of points) series.inc(labels, Math.max(value, 0));
  }
  return registry.metrics();
}
