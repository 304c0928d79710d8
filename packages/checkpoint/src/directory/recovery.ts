/** Finds the last good checkpoint in a log, and tells a torn tail from damage. It changes nothing. */
import { showPath } from '@rast/atomics/internal';
import { CheckpointError, tooNew } from '../contract/errors.js';
import type { PartChange } from '../contract/store.js';
import type { DiskFile } from './disk.js';
import { decodeHeader, HEADER_BYTES, LOG_VERSION } from './frames.js';
import { Log } from './log.js';
import { framesIn, hasSeal } from './log-reader.js';

export interface Recovered {
  /** Ends after the last good checkpoint. */
  readonly log: Log;
  readonly parts: Map<string, Uint8Array>;
  readonly isSealed: boolean;
  /** How many bytes follow that checkpoint. */
  readonly restBytes: number;
  /** Where the first bad byte may be, if the rest had been synced and so is not a torn write. */
  readonly damageAt: number | undefined;
}

export function damaged(path: string, how: string): CheckpointError {
  return new CheckpointError(
    'ERR_RAST_CHECKPOINT_DAMAGED',
    `The checkpoint file ${showPath(path)} ${how}`,
  );
}

const NO_WAY_BACK =
  'It holds no good checkpoint. Put a backup in its place, or move the directory away to start afresh';

/** Throws if there is no good checkpoint. */
export async function recover(file: DiskFile, path: string): Promise<Recovered> {
  const size = await file.size();
  const header = decodeHeader(await file.read(0, HEADER_BYTES));
  if (header === undefined) throw damaged(path, `has a damaged header. ${NO_WAY_BACK}`);
  if (header.version > LOG_VERSION)
    throw tooNew(`The checkpoint file ${showPath(path)}`, header.version, LOG_VERSION);
  const { salt, baseBytes } = header;
  const log = new Log(file, salt);
  const pieces = new Map<string, Uint8Array[]>();
  let pending: PartChange[][] = [];
  let [goodEnd, isSealed] = [HEADER_BYTES, false];
  for await (const [{ kind, changes }, end] of framesIn({
    file,
    salt,
    from: HEADER_BYTES,
    to: size,
  })) {
    if (kind === 'SEAL' && pending.length > 0) break;
    goodEnd = end;
    pending.push(changes);
    if (kind === 'MORE') continue;
    for (const change of pending.flat()) {
      log.count(change);
      const { part, append, bytes } = change;
      if (append && pieces.has(part)) pieces.get(part)!.push(bytes);
      else pieces.set(part, [bytes]);
    }
    [pending, log.end, isSealed] = [[], end, kind === 'SEAL'];
  }
  if (log.end < baseBytes) {
    const what =
      size < baseBytes ? `has been cut short to ${size} bytes` : `is damaged after byte ${goodEnd}`;
    throw damaged(path, `${what}. ${NO_WAY_BACK}`);
  }
  const isDamaged = await hasSeal({ file, salt, from: goodEnd, to: size });
  const parts = new Map<string, Uint8Array>();
  for (const [part, list] of pieces) {
    if (list.some(({ length }) => length > 0)) parts.set(part, Buffer.concat(list));
  }
  if (isDamaged && parts.size === 0)
    throw damaged(path, `is damaged after byte ${goodEnd}. ${NO_WAY_BACK}`);
  return {
    log,
    parts,
    isSealed,
    restBytes: size - log.end,
    damageAt: isDamaged ? goodEnd : undefined,
  };
}
