export default {
  testMatch: ['<rootDir>/test/*.release.js'],
  transform: {},
  globalSetup: '<rootDir>/support/rehearse.js',
  globalTeardown: '<rootDir>/support/tear-down.js',
  maxWorkers: 2,
  runner: '<rootDir>/../config/test-runner.js',
  testTimeout: 360_000,
};
