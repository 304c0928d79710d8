// Puts every built package inside the root's dist/, so that `npm install git+…` gives a package
// `rast` that needs no registry. Imports of @rast/* become relative paths.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const target = join(root, 'dist');

rmSync(target, { recursive: true, force: true });
for (const name of readdirSync(join(root, 'packages'))) {
  for (const part of ['dist', 'src']) {
    cpSync(join(root, 'packages', name, part), join(target, name, part), { recursive: true });
  }
  for (const format of ['dist', join('dist', 'cjs')]) {
    const folder = join(target, name, format);
    for (const file of readdirSync(folder).filter((entry) => /\.(js|d\.ts)$/.test(entry))) {
      relink(join(folder, file), format);
    }
  }
}

function relink(file, format) {
  const specifier = /(?<=(?:from |import |import\(|require\()['"])@rast\/(\w+)(?:\/(internal))?/g;
  const text = readFileSync(file, 'utf8').replace(specifier, (_, name, entry = 'index') =>
    relative(dirname(file), join(target, name, format, `${entry}.js`)).replaceAll(sep, '/'),
  );
  writeFileSync(file, text);
}
