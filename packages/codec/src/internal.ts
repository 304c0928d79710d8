// For the other @rast packages only. Any release may change it.
export { isBytes, viewBytes } from './byte-arrays.js';
export { classOf, originOf } from './any/platform.js';
export { MAX_NESTING } from './any/survey.js';
export { Compiled, type Draft } from './compiled.js';
export { entryPath, keyPath, propertyPath } from './paths.js';
export { type Scalar, scalarOf } from './scalars.js';
export { type Members, type Schema, schemaOf } from './schema.js';
export { MISFIT, NO_ROOM, type Reader, Space, type Writer } from './space.js';
export { type Copier, copierOf, type Meter } from './copier.js';
export { tryGenerating } from './generator/scope.js';
