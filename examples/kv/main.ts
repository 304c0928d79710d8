import { parseArgs } from 'node:util';
import { CLUSTER_FLAGS, clusterOf } from '../cluster.js';
import { argumentsWithPort, MONITOR_FLAGS, monitorPortOf, startMonitor } from '../monitor.js';
import { serve } from './server.js';

const USAGE = `Usage: npm run kv -- [--port 6380] [--host 127.0.0.1] [--threads N] [--dir DIR | --nats URL [--name kv]] [--monitor [PORT]]

An example of a stateful service on RAST, not a database: it never evicts, and has no
authentication. It speaks PING, GET, SET (with EX), DEL, EXISTS, INCR, MGET, EXPIRE, TTL
and DBSIZE in the Redis protocol. Values are at most 1 MiB, and a command on several keys is not atomic.

With --dir it keeps its data in DIR, and a write that it has acknowledged survives a crash.
With --nats, all that use that NATS server and name serve one set of keys, and the same holds as they die.
With --monitor it serves a live page and metrics on loopback, on PORT or on any that is free.`;

async function main(): Promise<void> {
  const { values } = parseArgs({
    args: argumentsWithPort(),
    options: {
      port: { type: 'string', default: '6380' },
      host: { type: 'string' },
      threads: { type: 'string' },
      dir: { type: 'string' },
      ...CLUSTER_FLAGS,
      ...MONITOR_FLAGS,
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  if (values.nats !== undefined && values.dir !== undefined)
    throw new Error('--nats does not go with --dir');
  const monitorPort = monitorPortOf(values);
  const threads = values.threads === undefined ? undefined : Number(values.threads);
  const { address, node, close } = await serve(
    Number(values.port),
    values.host,
    threads,
    values.dir,
    await clusterOf(values, 'kv'),
  );
  if (monitorPort !== undefined)
    await startMonitor(node, monitorPort).catch((error) =>
      close().then(() => Promise.reject(error)),
    );
  console.log(
    `Listening on ${address.address}:${address.port}. This is an example, not a database.`,
  );
  // If stopping fails, `closed` says so.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => close().catch(() => {}));
  await node.closed.finally(close);
}

await main().catch((error: Error) => {
  console.error(`kv: ${error.message}`);
  process.exitCode = 1;
});
