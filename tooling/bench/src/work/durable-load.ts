// The load of durable writes, and Redis under it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import type { Figures } from '../measure.js';

const IN_FLIGHT = 256;
const WARM_UP_MS = 1500;
const SAMPLE_MS = 2500;
export const SET_KEYS = 10_000;

export const keyOf = (index: number): string => `key:${10_000_000 + index}`;

/** Writes a second, from callers that each wait for one before they make the next. */
export async function rateInFlight(
  set: (key: string, value: string) => Promise<unknown>,
): Promise<Figures> {
  let [sent, isOver] = [0, false];
  async function write(): Promise<void> {
    while (!isOver) await set(keyOf(sent % SET_KEYS), `value ${sent++}`);
  }
  const writers = Promise.all(Array.from({ length: IN_FLIGHT }, write));
  const look = (ms: number): Promise<[sent: number, ms: number]> =>
    new Promise((resolve) => setTimeout(() => resolve([sent, performance.now()]), ms));
  const [before, since] = await look(WARM_UP_MS);
  const [after, until] = await look(SAMPLE_MS);
  isOver = true;
  await writers;
  return { value: ((after - before) / (until - since)) * 1000 };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function redis(): Promise<Figures> {
  const { Redis } = await import('ioredis');
  const [directory, port] = [
    mkdtempSync(`${process.env.RAST_BENCH_SCRATCH}/redis-`),
    await freePort(),
  ];
  const settings = `--bind 127.0.0.1 --port ${port} --appendonly yes --appendfsync always`.split(
    ' ',
  );
  const server = spawn('redis-server', [...settings, '--save', '', '--dir', directory]);
  await once(server, 'spawn').catch(() => assert.fail('This case needs redis-server'));
  const client = new Redis(port, '127.0.0.1', { enableAutoPipelining: true }).on('error', () => {});
  try {
    await client.ping();
    const figures = await rateInFlight((key, value) => client.set(key, value));
    assert.equal(await client.dbsize(), SET_KEYS);
    return figures;
  } finally {
    client.disconnect();
    server.kill('SIGKILL');
    await once(server, 'exit');
    rmSync(directory, { recursive: true });
  }
}
