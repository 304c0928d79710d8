// Joins a package's compiled modules, in build/, into the few files that it ships, in dist/. Every
// worker loads them, and V8 folds a constant only within the module that declares it.
//
// dist/cjs/ holds the same as CommonJS, for Jest and tsx, whose `require` cannot load ES modules.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const output = {
  chunkFileNames: 'core.js',
  sourcemap: true,
  sourcemapExcludeSources: true,
  minifyInternalExports: false,
  hoistTransitiveImports: false,
};

const readSourceMaps = {
  name: 'read-source-maps',
  load: (file) => ({ code: readFileSync(file, 'utf8'), map: readFileSync(`${file}.map`, 'utf8') }),
};

const declareCommonJs = {
  name: 'declare-commonjs',
  generateBundle() {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    emit('package.json', '{ "type": "commonjs" }\n');
    const files = readdirSync('dist', { recursive: true });
    for (const name of files.filter((file) => /^(?!cjs\b).*\.d\.ts$/.test(file))) {
      emit(name, readFileSync(`dist/${name}`, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, ''));
    }
  },
};

export default {
  input: ['build/index.js', 'build/internal.js'].filter((file) => existsSync(file)),
  external: /^(node:|@rast\/)/,
  plugins: [readSourceMaps],
  output: [
    { ...output, dir: 'dist' },
    { ...output, dir: 'dist/cjs', format: 'cjs', plugins: [declareCommonJs] },
  ],
};
