// For the other @rast packages only. Any release may change it.
export { DEFAULT_HEAP_BYTES } from './heap.js';
export { countedPair } from './counted-pair.js';
export { attachOrCreate, ROOT_FIELDS_OFFSET, type RootAddress, RootBlock } from './root-block.js';
export { CONTROL_BYTES } from './layout.js';
