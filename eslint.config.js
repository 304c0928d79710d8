import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { boundaries } from './tooling/config/boundaries.js';
import { layers } from './tooling/config/layers.js';

export default [
  { ignores: ['**/build/', '**/dist/', '**/*.generated.ts', '**/.turbo/'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{packages,tooling}/*/src/**/*.ts', 'packages/monitor/page/*.ts', 'examples/*/*.ts'],
    ignores: ['examples/test/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['packages/monitor/{page,test}/**'], languageOptions: { globals: globals.browser } },
  // AssemblyScript has integers of 64 bits.
  { files: ['packages/formats/src/scanner/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  ...boundaries,
  layers,
];
