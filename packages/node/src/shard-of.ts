/** `node.shardOf`: where an edge takes a message. */
import { InvalidArgumentError } from '@rast/atomics';
import { refuse, show } from '@rast/atomics/internal';
import { addressOfKey, throwKeyError, type Wiring } from '@rast/mptree/internal';

export function shardOf(wiring: Wiring, edge: string, message: unknown): number {
  const route = wiring.routeNamed(edge);
  if (route === undefined)
    return refuse('edge', `one of ${show(wiring.routes.map(({ name }) => name))}`, edge);
  const { key, to, broadcast } = route;
  if (key === undefined) {
    if (to.shards === 1) return 0;
    throw new InvalidArgumentError(
      `The edge ${show(edge)} has no key: its messages go to ${broadcast ? 'every' : 'any'} shard of ${show(to.name)}`,
    );
  }
  try {
    return addressOfKey(route, key(message)) - to.first;
  } catch (error) {
    return throwKeyError(route, message, error);
  }
}
