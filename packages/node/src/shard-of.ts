/** `node.shardOf`: where an edge takes a message. */
import { InvalidArgumentError } from '@rast/atomics';
import { refuse, show } from '@rast/atomics/internal';
import { addressOfKey, type Wiring } from '@rast/mptree/internal';

export function shardOf(wiring: Wiring, edge: string, message: unknown): number {
  const route = wiring.routeNamed(edge);
  if (route === undefined)
    return refuse('edge', `one of ${show(wiring.routes.map(({ name }) => name))}`, edge);
  const { key, to, broadcast, message: format } = route;
  if (key === undefined && to.shards > 1) {
    throw new InvalidArgumentError(
      `The edge ${show(edge)} has no key: its messages go to ${broadcast ? 'every' : 'any'} shard of ${show(to.name)}`,
    );
  }
  format.codec.draft(message, format.name).release();
  return key === undefined ? 0 : addressOfKey(route, key(message)) - to.first;
}
