import { parseArgs } from 'node:util';
import { serve } from './server.js';

const SESSION_MS = 5 * 60_000;

const USAGE = `Usage: npm run bank -- [--port 8080]

An example of an HTTP service on RAST. It asks for no password, and keeps nothing on disk.

  POST /sessions?name=NAME          gives a token for five minutes; a new name gets 10,000 cents
  GET  /balance                     with the header Authorization: Bearer TOKEN
  POST /transfers?to=NAME&cents=N   with that header too`;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { port: { type: 'string', default: '8080' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) return console.log(USAGE);
  const { url, node, close } = await serve(Number(values.port), SESSION_MS);
  console.log(`Listening on ${url}. Try: curl -X POST '${url}/sessions?name=north'`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, close);
  await node.closed.finally(close);
}

await main().catch((error: Error) => {
  console.error(`bank: ${error.message}`);
  process.exitCode = 1;
});
