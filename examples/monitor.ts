// The option that the examples have for serving their live page and metrics.
import type { Monitor, Monitored } from '@rast/monitor';

export const MONITOR_FLAGS = { monitor: { type: 'string' } } as const;

/** The command's arguments. `parseArgs` has no optional values, so a --monitor with no port gets 0. */
export function argumentsWithPort(): string[] {
  const args = process.argv.slice(2);
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const lacksPort = (at: number): boolean => at < end && !/^\d+$/.test(args[at + 1] ?? '');
  return args.map((arg, at) => (arg === '--monitor' && lacksPort(at) ? '--monitor=0' : arg));
}

export function monitorPortOf({ monitor }: { monitor?: string | undefined }): number | undefined {
  if (monitor === undefined) return undefined;
  if (/^\d+$/.test(monitor) && Number(monitor) < 65_536) return Number(monitor);
  throw new Error(`--monitor takes a port from 0 to 65535, got ${JSON.stringify(monitor)}`);
}

/** The package is loaded only by a program that uses it, and only on its main thread. */
export async function startMonitor(node: Monitored, port: number): Promise<Monitor> {
  const { monitor } = await import('@rast/monitor');
  const started = await monitor(node, { port });
  console.error(`Monitor: ${started.url}`);
  return started;
}
