// Sessions and accounts. A transfer is one call that passes three shards: its session's, the payer's
// and the payee's.
import { randomUUID } from 'node:crypto';
import { defineNode, defineTree, edge, t, table } from '@rast/node';

export const OPENING_CENTS = 10_000;

const Outcome = t.enum(['done', 'no session', 'no funds', 'no such payee']);
const Order = t.struct({ token: t.string, to: t.string, cents: t.u32 });
const Payment = t.struct({ from: t.string, to: t.string, cents: t.u32 });
const Session = t.struct({ token: t.string, name: t.string });
const Balance = t.optional(t.f64);

const itself = (text: string): string => text;

const tree = defineTree(
  {
    logIn: edge('host', 'accounts', t.string, { key: itself, reply: t.string }),
    begin: edge('accounts', 'sessions', Session, { key: ({ token }) => token, reply: t.string }),
    balance: edge('host', 'sessions', t.string, { key: itself, reply: Balance }),
    balanceOf: edge('sessions', 'accounts', t.string, { key: itself, reply: Balance }),
    transfer: edge('host', 'sessions', Order, { key: ({ token }) => token, reply: Outcome }),
    debit: edge('sessions', 'accounts', Payment, { key: ({ from }) => from, reply: Outcome }),
    credit: edge('accounts', 'accounts', Payment, { key: ({ to }) => to, reply: Outcome }),
    refund: edge('accounts', 'accounts', Payment, { key: ({ from }) => from, reply: Outcome }),
  },
  { data: t.struct({ sessionMs: t.f64 }) },
);

const sessions = tree.processor('sessions', {
  shards: 8,
  tables: { names: table(t.string, t.string) },
  receive: {
    begin({ token, name }, { tables, timers, now, data }) {
      tables.names.set(token, name);
      timers.set(token, now() + data.sessionMs);
      return token;
    },
    balance(token, { tables, forward }) {
      const name = tables.names.get(token);
      return name === undefined ? undefined : forward.balanceOf(name);
    },
    transfer({ token, to, cents }, { tables, forward }) {
      const from = tables.names.get(token);
      return from === undefined ? 'no session' : forward.debit({ from, to, cents });
    },
  },
  onTimer: (token: string, { tables }) => tables.names.delete(token),
});

const accounts = tree.processor('accounts', {
  shards: 8,
  tables: { balances: table(t.string, t.f64) },
  receive: {
    logIn(name, { tables: { balances }, forward }) {
      if (!balances.has(name)) balances.set(name, OPENING_CENTS);
      return forward.begin({ token: randomUUID(), name });
    },
    balanceOf: (name, { tables }) => tables.balances.get(name),
    // From here to its credit or refund, the money is in the message.
    debit(payment, { tables: { balances }, forward }) {
      const left = balances.get(payment.from)! - payment.cents;
      if (left < 0) return 'no funds';
      balances.set(payment.from, left);
      return forward.credit(payment);
    },
    credit(payment, { tables: { balances }, forward }) {
      const balance = balances.get(payment.to);
      if (balance === undefined) return forward.refund(payment);
      balances.set(payment.to, balance + payment.cents);
      return 'done';
    },
    refund({ from, cents }, { tables: { balances } }) {
      balances.set(from, balances.get(from)! + cents);
      return 'no such payee';
    },
  },
});

export const app = defineNode(import.meta.url, tree, [sessions, accounts]);

export type Bank = Awaited<ReturnType<typeof app.start>>;
