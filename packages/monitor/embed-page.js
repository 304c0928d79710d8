// Puts the page and its libraries into a module, so that they go wherever the package's code goes: into
// CommonJS, the git package, or a user's bundle.
import { readFileSync, writeFileSync } from 'node:fs';
import { rollup } from 'rollup';

const read = (path) => readFileSync(path, 'utf8');

function library(name, file, notices) {
  const folder = `node_modules/${name}`;
  const { version } = JSON.parse(read(`${folder}/package.json`));
  const notice = notices
    .map((one) => read(`${folder}/${one}`).replaceAll(/\/\*|\*\//g, ''))
    .join('\n');
  const code = read(`${folder}/dist/${file}`).replace(/^\/\/# sourceMappingURL=.*/m, '');
  return `/*! ${name} ${version}\n\n${notice}*/\n${code}`;
}

const globals = { uplot: 'uPlot', '@dagrejs/dagre': 'dagre' };
const bundle = await rollup({
  input: 'build/browser/page/main.js',
  external: Object.keys(globals),
});
const { output } = await bundle.generate({ format: 'iife', globals });

const typed = (type) => (text) => [`${type}; charset=utf-8`, text];
const [script, style] = [typed('text/javascript'), typed('text/css')];
const assets = {
  '/': typed('text/html')(read('page/index.html')),
  '/icon.svg': typed('image/svg+xml')(read('page/icon.svg')),
  '/page.css': style(read('page/page.css')),
  '/page.js': script(output[0].code),
  '/uplot.css': style(library('uplot', 'uPlot.min.css', ['LICENSE'])),
  '/uplot.js': script(library('uplot', 'uPlot.iife.min.js', ['LICENSE'])),
  '/dagre.js': script(library('@dagrejs/dagre', 'dagre.min.js', ['LICENSE'])),
};

writeFileSync(
  'src/assets.generated.ts',
  '// Written by embed-page.js.\n' +
    'export const ASSETS: ReadonlyMap<string, readonly [type: string, body: string]> = ' +
    `new Map(${JSON.stringify(Object.entries(assets), null, 2)});\n`,
);
