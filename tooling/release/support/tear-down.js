import { rmSync } from 'node:fs';

export default async function () {
  await globalThis.nats?.close();
  globalThis.registry?.close().closeAllConnections();
  rmSync(process.env.RAST_SCRATCH, { recursive: true, force: true });
}
