// Joins a package's compiled modules, in build/, into the few files that it ships, in dist/.
// Every worker loads them, and V8 folds a constant only within the module that declares it.
import { existsSync, readFileSync } from 'node:fs';

export default {
  input: ['build/index.js', 'build/internal.js'].filter((file) => existsSync(file)),
  external: /^(node:|@rast\/)/,
  output: {
    dir: 'dist',
    chunkFileNames: 'core.js',
    sourcemap: true,
    sourcemapExcludeSources: true,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  },
  plugins: [
    {
      name: 'source-maps',
      load: (file) => ({
        code: readFileSync(file, 'utf8'),
        map: readFileSync(`${file}.map`, 'utf8'),
      }),
    },
  ],
};
