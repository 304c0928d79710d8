// For the other @rast packages only. Any release may change it.
export { Exchange, type ExchangeHandle } from './channel/exchange.js';
export type { Failure } from './channel/failure.js';
export { Host } from './host/host.js';
export type { RoomWait } from './host/host-limit.js';
export { HOST_OPTIONS, type HostSettings, hostSettingsOf } from './host/host-settings.js';
export { LocalShards } from './worker/local-shards.js';
export { arrive, depart, type PackedShard } from './worker/move.js';
export { type Route, type Stage, Wiring } from './plan/wiring.js';
export { Ledger } from './progress/ledger.js';
export { type Cells, readersOf, writersOf } from './api/shared.js';
export type { GatheredCheckpoint, HostSnapshots } from './snapshot/host-snapshots.js';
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
} from './snapshot/report.js';
export { type Delivery, Redelivery } from './snapshot/redelivery.js';
export type { NodeLink } from './shard/node-link.js';
export { encodeValue } from './shard/values.js';
export { isAfter } from './progress/epochs.js';
export { Egress, type EgressBatch } from './partition/egress.js';
export {
  ABSENT,
  CLOSING,
  DROPPING,
  HALTING,
  RETIRING,
  RUNNING,
  STARTING,
} from './progress/partitions.js';
export { MetricsReader, type Sample } from './metrics/reader.js';
export { addressOfKey } from './plan/keys.js';
