/** Tells whether a part that is saved whole differs from what is stored. */
import { builtin } from '@rast/atomics/internal';

/** By slot, the stored bytes, or if they are many their hash. Undefined stands for none. */
export type Fingerprints = (Uint8Array | string | undefined)[];

const MOST_KEPT_BYTES = 16_384;

/** Notes that these bytes are to be stored, and returns whether they differ from the last. */
export function noteFingerprint(
  fingerprints: Fingerprints,
  slot: number,
  bytes: Uint8Array,
): boolean {
  const stored = fingerprints[slot];
  const isKept = bytes.length <= MOST_KEPT_BYTES;
  const fingerprint = isKept
    ? bytes
    : builtin('crypto').createHash('sha256').update(bytes).digest('base64');
  fingerprints[slot] = bytes.length === 0 ? undefined : fingerprint;
  return typeof stored === 'object'
    ? Buffer.compare(stored, bytes) !== 0
    : stored !== fingerprints[slot];
}
