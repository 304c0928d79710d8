import { parseArgs } from 'node:util';
import { serve } from './server.js';

const USAGE = `Usage: npm run kv -- [--port 6380] [--host 127.0.0.1] [--threads N]

An example of a stateful service on RAST, not a database: it keeps nothing on disk, never evicts,
and has no authentication. It speaks PING, GET, SET (with EX), DEL, EXISTS, INCR, MGET, EXPIRE, TTL
and DBSIZE in the Redis protocol. Values are at most 1 MiB, and a command on several keys is not atomic.`;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '6380' },
      host: { type: 'string' },
      threads: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  const threads = values.threads === undefined ? undefined : Number(values.threads);
  const { address, node, close } = await serve(Number(values.port), values.host, threads);
  console.log(
    `Listening on ${address.address}:${address.port}. This is an example, not a database.`,
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, close);
  await node.closed.finally(close);
}

await main().catch((error: Error) => {
  console.error(`kv: ${error.message}`);
  process.exitCode = 1;
});
