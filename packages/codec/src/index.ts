export { type Coder, compile } from './coder.js';
export { CodecError } from './errors.js';
export {
  type Codec,
  type Infer,
  type OptionalCodec,
  type StructOf,
  t,
  type UnionOf,
} from './schema.js';
