// Assembles primitives.wat into a TypeScript module, so that bundlers need no loader for it.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const source = new URL('../src/memory/primitives.wat', import.meta.url);
const wabt = await loadWabt();
const module = wabt.parseWat('primitives.wat', readFileSync(source, 'utf8'), { threads: true });
module.validate({ threads: true });
const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');

writeFileSync(
  new URL('primitives.generated.ts', source),
  `// Built from primitives.wat.\nexport const PRIMITIVES_BASE64: string = '${base64}';\n`,
);
