import { rmSync } from 'node:fs';

export default function () {
  globalThis.registry?.close().closeAllConnections();
  rmSync(process.env.RAST_SCRATCH, { recursive: true, force: true });
}
