import { InvalidArgumentError } from '@rast/atomics';
import { refuse, show } from '@rast/atomics/internal';
import { TAG_BYTES } from './batch.js';
import type { Exchange } from './exchange.js';
import { hashKey, NOT_A_KEY } from '../tree/hash.js';
import type { Lane } from './lane.js';
import type { Outbox, Sender } from './outbox.js';
import type { End, Route } from '../tree/wiring.js';

/** One sender's end of one edge: it picks the shard, and writes the record. */
export class Outlet {
  readonly route: Route;
  private readonly sender: Sender;
  private readonly outbox: Outbox;
  private readonly view: DataView;
  private nextShard: number;
  /** Set by the first send, if there is no choosing to do. */
  private onlyLane: Lane | undefined = undefined;

  constructor(exchange: Exchange, outbox: Outbox, sender: Sender, route: Route) {
    this.route = route;
    this.sender = sender;
    this.outbox = outbox;
    this.view = exchange.space.view;
    // Senders start at different shards, so that their first messages do not all meet at one.
    this.nextShard = (sender.address - route.from.first) % route.to.shards;
  }

  send(message: unknown): boolean {
    const { route } = this;
    const sender = this.sender;
    if (!sender.isInTurn && !sender.admit(route.name)) return false;
    const outbox = this.outbox;
    let lane = this.onlyLane;
    if (lane === undefined) {
      if (route.broadcast) return this.broadcast(message);
      lane = this.pickLane(message);
    }
    outbox.put(sender, lane, route.message, message);
    return !(lane.isCongested && outbox.checkCongestion(sender, lane));
  }

  call(message: unknown, id: number): void {
    const { route, outbox, sender, view } = this;
    if (!sender.isInTurn) sender.admit(route.name);
    if (route.broadcast) {
      const records = outbox.putInAll(sender, route.to, route.call, message);
      for (const at of records) view.setInt32(at + TAG_BYTES, id, true);
    } else {
      const at = outbox.put(sender, this.pickLane(message), route.call, message);
      view.setInt32(at + TAG_BYTES, id, true);
    }
  }

  private broadcast(message: unknown): boolean {
    const { route, outbox, sender } = this;
    outbox.putInAll(sender, route.to, route.message, message);
    const full = outbox
      .lanesOf(route.to)
      .filter((lane) => lane.isCongested && outbox.checkCongestion(sender, lane));
    return full.length === 0;
  }

  private pickLane(message: unknown): Lane {
    const { to, key } = this.route;
    if (key !== undefined)
      return this.outbox.lane(to.first + (this.hash(key, message) % to.shards));
    const shard = this.nextShard;
    this.nextShard = shard + 1 === to.shards ? 0 : shard + 1;
    const lane = this.outbox.lane(to.first + shard);
    if (to.shards === 1) this.onlyLane = lane;
    return lane;
  }

  private hash(keyOf: (message: unknown) => unknown, message: unknown): number {
    try {
      const key = keyOf(message);
      const hash = hashKey(key);
      if (hash !== NOT_A_KEY) return hash;
      const expected = 'a string, number, bigint, boolean or Uint8Array';
      return refuse(`The key of the edge ${show(this.route.name)}`, expected, key);
    } catch (error) {
      // A message of the wrong shape is the likelier cause, and gives the clearer error.
      const { codec, name } = this.route.message;
      codec.draft(message, name).release();
      throw error;
    }
  }
}

/**
 * An object with one function for each outlet. The tree's other edges are there too, hidden, so that
 * a program in plain JavaScript that uses one is told why it may not.
 */
export function facadeOf<Use>(
  routes: readonly Route[],
  outlets: readonly Outlet[],
  use: (outlet: Outlet) => Use,
  refuseRoute: (route: Route) => unknown,
): object {
  const hidden = routes.map((route) => [route.name, { value: () => refuseRoute(route) }]);
  const own = outlets.map((outlet) => [
    outlet.route.name,
    { value: use(outlet), enumerable: true },
  ]);
  return Object.freeze(Object.defineProperties({}, Object.fromEntries([...hidden, ...own])));
}

export function wrongSender(sender: End, { name, from }: Route): InvalidArgumentError {
  return new InvalidArgumentError(
    `${show(sender.name)} cannot send on the edge ${show(name)}, which leaves ${show(from.name)}`,
  );
}
