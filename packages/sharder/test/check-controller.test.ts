import { expect, test } from '@jest/globals';
import { checkController } from '../build/worker/check-controller.js';

const check = (members) => () => checkController({ processShard() {}, ...members }, false);

test.each([
  ['onstop', 'onStop'],
  ['on_switch', 'onSwitch'],
  ['onSwich', 'onSwitch'],
  ['onReleased', 'onRelease'],
  ['onSotp', 'onStop'],
  ['preProsess', 'preProcess'],
  ['getReSharding', 'getResharding'],
  ['getIntialSharding', 'getInitialSharding'],
])('%s is refused as a misspelling of %s', (name, hook) => {
  expect(check({ [name]() {} })).toThrow(`no hook '${name}'. Call it ${hook}`);
  expect(check({ [name]() {}, [hook]() {} })).not.toThrow();
});

test('a misspelt hook is found in a base class', () => {
  class Base {
    processShard() {}
    onstop() {}
  }
  class Controller extends Base {}
  expect(() => checkController(new Controller(), false)).toThrow("no hook 'onstop'");
});

test('a controller may have helpers and fields of its own', () => {
  for (const name of ['process', 'reprocess', '_onStop', 'onStep', 'stop', 'getSharding']) {
    expect(check({ [name]() {} })).not.toThrow();
  }
  expect(check({ onstop: 1 })).not.toThrow();
});
