import type { BatchObservableCallback, Meter } from '@opentelemetry/api';
import { refuse } from '@rast/atomics/internal';
import { METRICS, groupedStatsOf } from './metrics.js';
import { checkNode, type Monitored } from './monitored.js';

/**
 * Gives an OpenTelemetry meter the metrics of `/metrics`, each time that it collects. It needs no port.
 *
 * @returns A function that stops the reporting.
 *
 * @example
 * ```ts
 * const stopReporting = instrument(node, metrics.getMeter('rast'));
 * ```
 */
export function instrument(node: Monitored, meter: Meter): () => void {
  checkNode(node);
  if (typeof meter?.addBatchObservableCallback !== 'function')
    refuse('meter', 'an OpenTelemetry Meter, as from metrics.getMeter(name)', meter);
  const instruments = METRICS.map(({ name, kind, unit, help: description }) =>
    kind === 'counter'
      ? meter.createObservableCounter(name, { unit, description })
      : meter.createObservableGauge(name, { unit, description }),
  );
  const observe: BatchObservableCallback = (result) => {
    const grouped = groupedStatsOf(node.stats());
    METRICS.forEach(({ pointsOf }, index) => {
      for (const [labels, value] of pointsOf(grouped))
        result.observe(instruments[index]!, value, labels);
    });
  };
  meter.addBatchObservableCallback(observe, instruments);
  return () => meter.removeBatchObservableCallback(observe, instruments);
}
