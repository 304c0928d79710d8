export type { ConnectionOptions } from './client/options.js';
export { natsCluster, type NatsClusterOptions } from './cluster.js';
export { BrokerError, type BrokerErrorCode } from './broker/errors.js';
export {
  type JetStreamOutput,
  jetStreamSink,
  type JetStreamSinkOptions,
  type JetStreamSinkPosition,
} from './sink.js';
export {
  jetStreamSource,
  type JetStreamSourceOptions,
  type JetStreamSourcePosition,
} from './source.js';
export type { JetStreamItem } from './source/item.js';
export { jetStreamStore, type JetStreamStoreOptions } from './store.js';
