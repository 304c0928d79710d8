// For the other @rast packages only. Any release may change it.
export { checkDefinition, TableType } from './definition.js';
export { isKey, refuseKey } from './keys.js';
export { restoreStore, type Saved, saveStore, trackStore } from './saving.js';
export { Schedule, type ScheduleImage } from './schedule.js';
export { Store, type StoreImage } from './store.js';
export { closeTable, tableOver } from './table.js';
