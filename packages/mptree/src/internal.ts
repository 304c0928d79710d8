// For the other @rast packages only. Any release may change it.
export { Exchange, type ExchangeHandle } from './transport/exchange.js';
export type { Failure } from './transport/failure.js';
export { Host } from './host/host.js';
export type { RoomWait } from './host/host-limit.js';
export { HOST_OPTIONS, type HostSettings, hostSettingsOf } from './host/host-settings.js';
export { LocalShards } from './shard/local-shards.js';
export { arrive, depart, type PackedShard } from './shard/travel.js';
export { type Route, type Stage, Wiring } from './tree/wiring.js';
export { Ledger } from './transport/ledger.js';
export { type Cells, readersOf, writersOf } from './tree/shared.js';
export type { Gathered, HostCuts } from './checkpoint/host-cuts.js';
export {
  type Change,
  FIRST_TABLE,
  type PackedReport,
  packReport,
  POSITION,
  type Report,
  type SavedShard,
  SLOTS,
  unpackReport,
} from './checkpoint/report.js';
export { type Delivery, Redelivery } from './checkpoint/redelivery.js';
export type { NodeLink } from './shard/node-link.js';
export { encodeValue } from './checkpoint/values.js';
export { isAfter } from './checkpoint/epochs.js';
export { Exits, type Leaving } from './cluster/exits.js';
export {
  ABSENT,
  CLOSING,
  DROPPING,
  HALTING,
  RETIRING,
  RUNNING,
  STARTING,
} from './cluster/partitions.js';
export { Readings, type Sighting } from './meters/readings.js';
export { addressOfKey } from './transport/keys.js';
