export { type Coder, compile } from './coder.js';
export { CodecError } from './errors.js';
export type { Input } from './input.js';
export { t } from './t.js';
export type { Codec, Infer, OptionalCodec, StructOf, TupleOf, UnionOf } from './types.js';
