import { type Codec, t } from '@rast/node';

export interface Payload<T = unknown> {
  readonly codec: Codec<T>;
  make(index: number): T;
  /** Gives back the index, reading the message as a receiver would. */
  indexOf(message: T, index: number): number;
}

const payload = <T>(definition: Payload<T>): Payload => definition;

const TEXTS = Array.from({ length: 256 }, (_, n) =>
  Buffer.from(`/users/${n}/`.padEnd(32, 'x')).toString(),
);
const KIBIBYTE = new Uint8Array(1024).fill(1);

export const PAYLOADS = {
  struct: payload({
    codec: t.struct({ id: t.u32, kind: t.u32, value: t.f64 }),
    make: (id) => ({ id, kind: id & 3, value: id + 0.5 }),
    indexOf: ({ id, kind, value }) => (kind === (id & 3) ? value - 0.5 : NaN),
  }),
  string: payload({
    codec: t.struct({ id: t.u32, text: t.string }),
    make: (id) => ({ id, text: TEXTS[id & 255]! }),
    indexOf: ({ id, text }) => (text.length === 32 && text.charCodeAt(31) === 120 ? id : NaN),
  }),
  bytes: payload({
    codec: t.bytes,
    make: (id) => ((KIBIBYTE[1023] = id), KIBIBYTE),
    indexOf: (bytes, index) =>
      bytes.length === 1024 && bytes[1023] === (index & 255) ? index : NaN,
  }),
  any: payload({
    codec: t.any<{ id: number; name: string; isNew: boolean; tags: string[] }>(),
    make: (id) => ({ id, name: 'ada', isNew: true, tags: ['a', 'b'] }),
    indexOf: ({ id, tags }) => (tags[1] === 'b' ? id : NaN),
  }),
};

export type PayloadName = keyof typeof PAYLOADS;
