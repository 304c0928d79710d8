import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';

const folder = mkdtempSync(join(tmpdir(), 'rast-checkpoint-'));
afterAll(() => rmSync(folder, { recursive: true }));

let count = 0;
export const fresh = () => join(folder, `${count++}`);

export const put = (part, text) => ({ part, append: false, bytes: Buffer.from(text) });
export const add = (part, text) => ({ ...put(part, text), append: true });
export const textsOf = (parts) =>
  Object.fromEntries([...parts].map(([part, bytes]) => [part, Buffer.from(bytes).toString()]));
