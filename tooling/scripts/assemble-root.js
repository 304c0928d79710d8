// Puts every built package inside the root's dist/, so that `npm install git+…` gives a package
// `rast` that needs no registry. Imports of @rast/* become relative paths. What `rast/nats` and
// `rast/monitor` need from elsewhere are its optional peers.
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
  const folder = join(target, name, 'dist');
  for (const file of readdirSync(folder, { recursive: true })) {
    if (!/\.(js|d\.ts)$/.test(file)) continue;
    relink(join(folder, file), file.startsWith(`cjs${sep}`) ? join('dist', 'cjs') : 'dist');
  }
}

function relink(file, format) {
  const specifier = /(?<=(?:from |import |import\(|require\()['"])@rast\/(\w+)(?:\/(internal))?/g;
  const text = readFileSync(file, 'utf8').replace(specifier, (_, name, entry = 'index') =>
    relative(dirname(file), join(target, name, format, `${entry}.js`)).replaceAll(sep, '/'),
  );
  writeFileSync(file, text);
}
