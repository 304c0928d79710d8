// For the other @rast packages only. Any release may change it.
export { Exchange, type ExchangeHandle } from './exchange.js';
export type { Failure } from './failure.js';
export { Host } from './host.js';
export { HOST_OPTIONS, type HostSettings, hostSettingsOf } from './host-settings.js';
export type { Luggage } from './shard.js';
export { Station } from './station.js';
export { Wiring } from './wiring.js';
export { Ledger } from './ledger.js';
export { type Cells, readersOf, writersOf } from './shared.js';
