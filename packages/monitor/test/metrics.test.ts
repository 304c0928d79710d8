import { expect, test } from '@jest/globals';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { instrument } from '@rast/monitor';
import { register } from 'prom-client';
import { NAMES, odd, thousand, utmost } from './fixtures/shop.js';
import { monitored } from './support.ts';

const seriesIn = (text) => text.split('\n').filter((line) => line.startsWith('rast_'));
const valueOf = (line) => Number(line.slice(line.lastIndexOf(' ')));

test("the metrics are the node's metrics, in base units, and stay out of the program's registry", async () => {
  const { node, metrics } = await monitored(thousand);
  for (let key = 0; key < 5000; key++) node.send.visits(key % 1234);
  await node.move('constructor', 0, 1 - node.stats().shards.at(-1).thread);
  await node.stop();
  const series = seriesIn(await metrics());
  expect(series).toEqual(
    expect.arrayContaining([
      'rast_edge_messages_total{edge="visits",from="host",to="sessions"} 5000',
      'rast_edge_received_bytes_total{edge="visits",from="host",to="sessions"} 20000',
      'rast_processor_messages_total{processor="sessions"} 5000',
      'rast_processor_shards{processor="sessions"} 999',
      'rast_table_entries{processor="sessions",table="seen"} 1234',
      'rast_node_moves_total 1',
      `rast_node_uptime_seconds ${node.stats().elapsedMs / 1000}`,
      `rast_thread_busy_seconds_total{thread="1"} ${node.stats().threads[1].busyMs / 1000}`,
    ]),
  );
  expect(series.filter((line) => /^rast_(checkpoint|cluster|source)/.test(line))).toEqual([]);
  expect(register.getMetricsAsArray()).toEqual([]);
});

test('16,384 shards have as many series as 3', async () => {
  const [few, most] = [await monitored(odd), await monitored(utmost)];
  const { length } = seriesIn(await most.metrics());
  expect(length).toBe(seriesIn(await few.metrics()).length);
  expect(length).toBeLessThan(60);
});

class Collector extends MetricReader {
  async onShutdown() {}
  async onForceFlush() {}
  async metrics() {
    const { resourceMetrics, errors } = await this.collect();
    expect(errors).toEqual([]);
    return resourceMetrics.scopeMetrics.flatMap(({ metrics }) => metrics);
  }
}

function collecting() {
  // With deltas, a series that is no longer observed is no longer reported.
  const reader = new Collector({ aggregationTemporalitySelector: () => 0 });
  return { reader, meter: new MeterProvider({ readers: [reader] }).getMeter('test') };
}

test('a meter gets the same metrics, until the monitor closes', async () => {
  const { reader, meter } = collecting();
  const { node, metrics, close } = await monitored(odd, {}, { meter });
  for (let key = 0; key < 7; key++) node.send[NAMES.edge](key);
  await node.stop();
  const collected = await reader.metrics();
  expect(collected.flatMap(({ dataPoints }) => dataPoints.map(({ value }) => value))).toEqual(
    seriesIn(await metrics()).map(valueOf),
  );
  const edges = collected.find(({ descriptor }) => descriptor.name === 'rast.edge.received');
  expect(edges).toMatchObject({ descriptor: { unit: 'By' }, isMonotonic: true });
  expect(edges.dataPoints[0]).toMatchObject({
    attributes: { edge: NAMES.edge, to: NAMES.processor },
    value: 28,
  });
  await close();
  expect(await reader.metrics()).toEqual([]);
});

test('instrument does that without a server', async () => {
  const { reader, meter } = collecting();
  const end = instrument((await monitored(odd)).node, meter);
  expect((await reader.metrics())[0]).toMatchObject({
    descriptor: { name: 'rast.node.up' },
    dataPoints: [{ value: 1 }],
  });
  end();
  expect(await reader.metrics()).toEqual([]);
});
