/** Makes the objects that users know as `send`, `call` and `forward`, for the senders of one processor or the host. */
import { InvalidArgumentError } from '@rast/atomics';
import { show } from '@rast/atomics/internal';
import type { End, Route, Wiring } from '../plan/wiring.js';
import type { Combiner } from './combiner.js';
import type { Outbox } from './outbox.js';
import { Outlet, type OutletParts } from './outlet.js';
import type { Sender } from './sender.js';

/**
 * Past both of these, a shard makes an edge's function only when it first uses it. With 1,000 edges that leave
 * 4,000 shards, making them all doubles a job's time and takes a gigabyte.
 */
const MAX_EAGER_EDGES = 16;
const MAX_EAGER_OUTLETS = 65_536;

export class Facades {
  private readonly parts: Map<string, OutletParts>;
  private readonly isLazy: boolean;
  private readonly otherEdges: object;
  /** What `forward` is where no edge has a reply. */
  readonly noForwards: object;
  private template: object | undefined;

  /** `combiners` are this thread's, for the edges that leave `end`. */
  constructor(wiring: Wiring, end: End, outbox: Outbox, combiners: readonly Combiner[]) {
    const byReceiver = new Map(end.outgoing.map(({ to }): [End, Combiner[]] => [to, []]));
    for (const combiner of combiners) byReceiver.get(combiner.route.to)!.push(combiner);
    this.parts = new Map(
      end.outgoing.map((route) => {
        const merging = byReceiver.get(route.to)!;
        const combiner = merging.find((one) => one.route === route);
        const rivals = merging.filter((one) => one !== combiner);
        return [route.name, { outbox, route, combiner, rivals }];
      }),
    );
    const { size } = this.parts;
    this.isLazy = size > MAX_EAGER_EDGES && size * end.shards > MAX_EAGER_OUTLETS;
    this.otherEdges = refusalsOf(wiring, (route) => {
      throw wrongSender(end, route);
    });
    this.noForwards = refusalsOf(wiring, (route) => {
      throw route.from === end ? noReply(route) : wrongSender(end, route);
    });
  }

  /** An object with what `use` makes of each of the sender's outlets. */
  make(sender: Sender, use: (outlet: Outlet) => unknown): object {
    const open = (parts: OutletParts): unknown => use(new Outlet(parts, sender));
    if (this.isLazy) return this.makeLazy(open);
    return frozenOf(
      this.otherEdges,
      Array.from(this.parts, ([name, parts]) => [name, open(parts)]),
    );
  }

  /** The same, for those of its edges that can pass a call on. */
  makeForwards(sender: Sender, use: (outlet: Outlet) => unknown): object {
    const forwarding = [...this.parts].filter(([, { route }]) => route.forwards);
    return frozenOf(
      this.noForwards,
      forwarding.map(([name, parts]) => [name, use(new Outlet(parts, sender))]),
    );
  }

  private makeLazy(open: (parts: OutletParts) => unknown): object {
    // The template supplies the keys. It is not frozen, since a proxy may not change a frozen target's values.
    this.template ??= Object.setPrototypeOf(Object.fromEntries(this.parts), this.otherEdges);
    const opened = new Map<string, unknown>();
    const get = (template: object, name: string): unknown => {
      const parts = this.parts.get(name);
      if (parts === undefined) return Reflect.get(template, name);
      return opened.get(name) ?? opened.set(name, open(parts)).get(name);
    };
    const refuse = (): boolean => false;
    return new Proxy(this.template!, {
      get,
      getOwnPropertyDescriptor: (template, name: string) =>
        this.parts.has(name)
          ? { value: get(template, name), enumerable: true, configurable: true }
          : undefined,
      set: refuse,
      defineProperty: refuse,
      deleteProperty: refuse,
      preventExtensions: refuse,
    });
  }
}

export function frozenOf(prototype: object, entries: [name: string, value: unknown][]): object {
  const properties = entries.map(([name, value]) => [name, { value, enumerable: true }]);
  return Object.freeze(Object.create(prototype, Object.fromEntries(properties)));
}

/**
 * A prototype with a function for every edge of the tree, so that a program in plain JavaScript that
 * uses the wrong one is told why it may not.
 */
export function refusalsOf(wiring: Wiring, refuse: (route: Route) => unknown): object {
  return new Proxy(
    {},
    {
      get(plain, name: string, receiver) {
        const route = wiring.routeNamed(name);
        return route ? () => refuse(route) : Reflect.get(plain, name, receiver);
      },
    },
  );
}

function noReply({ name }: Route): InvalidArgumentError {
  return new InvalidArgumentError(
    `The edge ${show(name)} cannot forward a call: it has no reply codec`,
  );
}

function wrongSender(sender: End, { name, from }: Route): InvalidArgumentError {
  return new InvalidArgumentError(
    `${show(sender.name)} cannot send on the edge ${show(name)}, which leaves ${show(from.name)}`,
  );
}
