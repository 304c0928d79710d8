/**
 * Guards against DNS rebinding. A foreign page can have its own name resolve to loopback, and then read whatever
 * answers there. Its requests carry that name in `Host`, so a server on loopback accepts only names that no foreign
 * page can have.
 */
import { BlockList, isIP } from 'node:net';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(address: string): boolean {
  const version = isIP(address);
  return version !== 0 && LOOPBACK.check(address, version === 4 ? 'ipv4' : 'ipv6');
}

/** Any port will do, since a tunnel has its own. `ownName` is the name that the server was told to listen on. */
export function isLocalHost(header: string | undefined, ownName: string): boolean {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([^:]+))(?::\d*)?$/i.exec(header ?? '') ?? [];
  const name = (bracketed ?? plain ?? '').toLowerCase();
  return name === 'localhost' || name === ownName.toLowerCase() || isLoopback(name);
}
