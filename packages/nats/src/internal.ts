// For the simulation only. Any release may change it.
export {
  type Broker,
  CONFLICT,
  type Entry,
  type StreamOptions,
  type StreamState,
  Unanswered,
  type World,
} from './broker/broker.js';
export { RetryScope } from './broker/retry-scope.js';
export type { ClusterSettings } from './cluster/context.js';
export { Member } from './cluster/member.js';
export { assign } from './cluster/assignment.js';
