import { afterEach, expect, test } from '@jest/globals';
import { until } from '@rast/testing';
import { OPENING_CENTS } from '../dist/bank/app.js';
import { serve } from '../dist/bank/server.js';

let bank;
afterEach(() => bank.close());

async function request(route, token) {
  const [method, path] = route.split(' ');
  const response = await fetch(bank.url + path, {
    method,
    headers: { authorization: `Bearer ${token}` },
  });
  return { status: response.status, ...(await response.json()) };
}
const logIn = async (name) => (await request(`POST /sessions?name=${name}`)).token;

test('money is conserved while every shard moves', async () => {
  bank = await serve(0, 600_000, 2);
  const tokens = await Promise.all(Array.from({ length: 20 }, (_, n) => logIn(`account${n}`)));
  const expected = tokens.map(() => OPENING_CENTS);
  const outcomes = new Set();
  let turn = 0;
  const move = async () => {
    for (; turn < 48; turn++)
      await bank.node.move(
        turn & 8 ? 'accounts' : 'sessions',
        turn % 8,
        (turn + (turn >> 4) + 1) % 2,
      );
  };
  // Half of the payers come over HTTP, and half press harder by calling the node.
  const pay = async (token, from) => {
    for (let n = 0; n < 20 || turn < 48; n++) {
      const [to, cents] = [(from * 7 + n) % 21, 1 + ((n * 7919 + from) % 9000)];
      const outcome =
        from % 2
          ? ((await request(`POST /transfers?to=account${to}&cents=${cents}`, token)).error ??
            'done')
          : await bank.node.call.transfer({ token, to: `account${to}`, cents });
      outcomes.add(outcome);
      if (outcome !== 'done') continue;
      expected[from] -= cents;
      expected[to] += cents;
    }
  };
  await Promise.all([move(), ...tokens.map(pay)]);
  const balances = await Promise.all(
    tokens.map(async (token) => (await request('GET /balance', token)).cents),
  );
  expect(balances.reduce((a, b) => a + b)).toBe(20 * OPENING_CENTS);
  expect([balances, Math.min(...balances) >= 0]).toEqual([expected, true]);
  expect([...outcomes].sort()).toEqual(['done', 'no funds', 'no such payee']);
  expect(bank.node.stats().moves).toBeGreaterThan(30);
});

test('a session expires, and bad requests are refused', async () => {
  bank = await serve(0, 50, 1);
  const token = await logIn('north');
  await until(async () => (await request('GET /balance', token)).status === 401);
  const routes = [
    'POST /transfers?to=north&cents=1',
    'POST /transfers?to=north&cents=-1',
    'POST /sessions',
    'GET //',
  ];
  const statuses = await Promise.all(
    routes.map(async (route) => (await request(route, token)).status),
  );
  expect(statuses).toEqual([401, 400, 400, 404]);
});
