import { csv, ndjson, type RowSource, t } from '@rast/formats';
import type { Click } from './click-sum.js';

const codec = t.struct({ time: t.timestamp, url: t.string, status: t.u16, ms: t.f64 });

export const clicksIn = (files: string[]): RowSource<Click> =>
  files[0]!.endsWith('.ndjson') ? ndjson(files, codec) : csv(files, codec);
