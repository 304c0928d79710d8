// Compiles the scanner into a TypeScript module, so that bundlers need no loader for it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const flags = '-O3 --enable simd --runtime stub --noAssert --importMemory --use abort=';
let binary;
const { error, stderr } = await asc.main(
  ['src/scanner/assembly/index.ts', '--outFile', 'scanner.wasm', ...flags.split(' ')],
  {
    // The linter and the formatter take no decorator on a function, so the source has it as a comment.
    readFile(name, directory) {
      const path = resolve(directory, name);
      return existsSync(path)
        ? readFileSync(path, 'utf8').replaceAll('// @inline', '@inline')
        : null;
    },
    writeFile: (_, contents) => void (binary = contents),
  },
);
if (error) throw new Error(`${stderr}`, { cause: error });

writeFileSync(
  'src/scanner/binary.generated.ts',
  `// Built from scanner/assembly.\nexport const SCANNER_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
