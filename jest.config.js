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
  // One more than CI has cores, because many tests wait more than they compute.
  maxWorkers: 3,
  runner: './tooling/config/test-runner.js',
  testEnvironment: './tooling/config/test-environment.js',
  testTimeout: 60_000,
};
