export { type Monitor, monitor, type MonitorOptions } from './monitor.js';
export { instrument } from './open-telemetry.js';
export type { Monitored } from './monitored.js';
