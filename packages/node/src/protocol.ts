/** What the host and its workers tell each other outside shared memory. */
import type { ArcSwapHandle } from '@rast/arcswap';
import type { PortableError } from '@rast/atomics/internal';
import type { ExchangeHandle, Failure } from '@rast/mptree/internal';

export interface Payload {
  readonly exchange: ExchangeHandle;
  readonly data: unknown;
  readonly shared: (readonly [name: string, handle: ArcSwapHandle])[];
}

export type WorkerEvent =
  | ({ type: 'failure' } & Failure & { error: PortableError })
  | { type: 'kept'; address: number; reason: string; tie: 'asked' | 'no position' | undefined };
