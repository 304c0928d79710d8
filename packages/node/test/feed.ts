import { RELAYS, SINKS } from './fixtures/chain.js';

/** Feeds the chain while moving every shard, until both minimums are met. Returns the count sent. */
export async function feedWhileMoving(node, { messages, moves }) {
  const threads = node.stats().threads.length;
  let isSending = true;
  const movers = [
    ['relay', RELAYS],
    ['sink', SINKS],
  ].flatMap(([processor, shards]) =>
    Array.from({ length: shards }, async (_, shard) => {
      for (let turn = shard; isSending; turn++) await node.move(processor, shard, turn % threads);
    }),
  );
  let sent = 0;
  for (; sent < messages || sent % 1000 > 0 || node.stats().moves < moves; sent++) {
    const serial = Math.floor(sent / 10);
    const message = {
      from: 0,
      to: sent % 10,
      serial,
      padding: 'x'.repeat(sent % 5003 ? sent % 9 : 20_000),
    };
    if (!(serial % 3 ? node.send.inOdd : node.send.inEven)(message)) await node.ready();
  }
  await node.idle();
  isSending = false;
  await Promise.all(movers);
  return sent;
}

/** Sends the message many times, heeding back-pressure, and waits until the node is idle. */
export async function feed(node, edge, message, count) {
  for (let sent = 0; sent < count; sent++) if (!node.send[edge](message)) await node.ready();
  await node.idle();
}
