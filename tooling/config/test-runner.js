// Runs most test files side by side, and then, one at a time, the files that need the machine alone.
import TestRunner from 'jest-runner';

const ALONE = [
  // These watch load or timing.
  /\/node\/test\/(citizen|faults|node|quiet|services|sources|stalls|stats)\.test\.ts$/,
  /\/(sharder|verdict)\.test\.ts$/,
  // These look for races, which show best when the threads really run at once.
  /\/threads\.(test|stress)\.ts$/,
  /\.(tools|redis-tools)\.ts$/,
];

// Jest takes the largest files first, unless it has timed them before. These take far longer than
// their size suggests, and would leave a core idle at the end.
const FIRST = [
  /\/(logstats|follow|rotated-names|lookalike-logs)\.test\.ts$/,
  /\/restarts\.stress\.ts$/,
  /\/git\.release\.js$/,
  /\/(one-server|three-servers)\.nats\.ts$/,
];

function split(tests, patterns) {
  const matches = ({ path }) => patterns.some((one) => one.test(path.replaceAll('\\', '/')));
  return [tests.filter(matches), tests.filter((test) => !matches(test))];
}

export default class SomeAlone extends (TestRunner.default ?? TestRunner) {
  async runTests(tests, watcher, options) {
    const [alone, shared] = split(tests, ALONE);
    if (shared.length > 0) await super.runTests(split(shared, FIRST).flat(), watcher, options);
    await super.runTests(alone, watcher, { serial: true });
  }
}
