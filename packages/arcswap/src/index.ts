export { Heap, OutOfMemoryError } from '@rast/allocator';
export { type Codec, CodecError, type Infer, t } from '@rast/codec';
export { Arc, type ArcHandle, type ArcOptions, type Storable } from './arc.js';
export { ArcSwap, type ArcSwapHandle, type ArcSwapOptions, type OrEmpty } from './arc-swap.js';
export type { Lease, View } from './guards.js';
