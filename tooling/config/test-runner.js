// Most tests start threads of their own, and some watch how load is spread over the cores, so their
// files run one at a time. The rest use one core each, and run side by side at the end.
// So do those with a NATS server, which spend most of their time waiting for leases and elections.
import TestRunner from 'jest-runner';

const ONE_CORE =
  /[\\/]packages[\\/](codec|table|mptree|io|formats|checkpoint)[\\/]|[\\/]packages[\\/]nats[\\/]|\.nats\.ts$|[\\/](types|planner)\.test\.ts$/;

export default class ThreadsAlone extends (TestRunner.default ?? TestRunner) {
  async runTests(tests, watcher, options) {
    const shared = options.serial ? [] : tests.filter(({ path }) => ONE_CORE.test(path));
    const alone = tests.filter((test) => !shared.includes(test));
    await super.runTests(alone, watcher, { serial: true });
    if (shared.length > 0) await super.runTests(shared, watcher, options);
  }
}
