// Needs promtool and prometheus.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from '@jest/globals';
import { monitor } from '@rast/monitor';
import { until } from '@rast/testing';
import { freePort } from '@rast/testing/nats';
import { NAMES, odd } from './fixtures/shop.js';
import { atEnd, monitored, openShop } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'rast-'));
afterAll(() => rmSync(folder, { recursive: true }));

const check = (input) => execFileSync('promtool', ['check', 'metrics'], { input, stdio: 'pipe' });

test('promtool finds no fault in any metric, or in odd names', async () => {
  const { node } = await openShop(undefined, { checkpoints: { directory: join(folder, 'state') } });
  const cluster = { member: 1, members: [1], partitions: [], lag: [], unsentBytes: 0 };
  const member = await monitor({ stats: () => ({ ...node.stats(), cluster }) });
  atEnd(member.close);
  const text = await (await fetch(`${member.url}/metrics`)).text();
  for (const part of ['source', 'checkpoint', 'cluster']) expect(text).toContain(`\nrast_${part}_`);
  check(text);
  check(await (await monitored(odd)).metrics());
  expect(() => check(text.replaceAll('moves_total', 'moves'))).toThrow('_total');
});

test('Prometheus scrapes it, and gives the names back as they are', async () => {
  const { node, url } = await monitored(odd);
  for (let key = 0; key < 42; key++) node.send[NAMES.edge](key);
  await node.idle();
  const job = {
    job_name: 'rast',
    scrape_interval: '1s',
    static_configs: [{ targets: [new URL(url).host] }],
  };
  writeFileSync(join(folder, 'config.yml'), JSON.stringify({ scrape_configs: [job] }));
  const address = `127.0.0.1:${await freePort()}`;
  const flags = [
    '--config.file=config.yml',
    '--storage.tsdb.path=data',
    `--web.listen-address=${address}`,
  ];
  const server = spawn('prometheus', flags, { cwd: folder, stdio: 'ignore' });
  await once(server, 'spawn');
  atEnd(() => (server.kill(), once(server, 'exit')));
  const query = (text) =>
    fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query: text })}`)
      .then((response) => response.json())
      .then(
        ({ data }) => data.result,
        () => [],
      );
  await until(async () => (await sleep(200), await query('up == 1')).length === 1, 40_000);
  expect(await query('rast_edge_messages_total > 0')).toMatchObject([
    {
      metric: { edge: NAMES.edge, from: 'host', to: NAMES.processor },
      value: [expect.any(Number), '42'],
    },
  ]);
  expect(await query('rast_table_entries')).toMatchObject([{ metric: { table: NAMES.table } }]);
});
