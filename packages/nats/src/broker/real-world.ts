import { randomBytes } from 'node:crypto';
import { after, dateNow } from '@rast/atomics/internal';
import type { World } from './broker.js';

export const REAL_WORLD: World = {
  now: () => dateNow(),
  after,
  uniqueNumber: () => Number(randomBytes(8).readBigUInt64LE() >> 11n),
  warn: (code, message) => process.emitWarning(message, { code }),
};
