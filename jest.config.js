export default {
  testMatch: [
    '<rootDir>/{packages,tooling}/*/test/**/*.test.ts',
    '<rootDir>/examples/test/*.test.ts',
  ],
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': ['ts-jest', { useESM: true, tsconfig: 'tooling/config/tsconfig.test.json' }],
  },
  maxWorkers: 2,
  runner: './tooling/config/test-runner.js',
  testSequencer: './tooling/config/test-order.js',
  testTimeout: 60_000,
};
