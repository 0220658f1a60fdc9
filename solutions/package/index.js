// The library ships as the TypeScript that learners read, so plain Node needs it compiled.
import { tsImport } from 'tsx/esm/api';

/** @type {typeof import('../index.js')} */
const compiled = await tsImport('../index.ts', import.meta.url);
/** Assigning it proves that the references keep to the published types.
 * @type {typeof import('./types.js')} */
const library = compiled;

export const {
  arithmetic,
  backwardSearch,
  bzip2,
  dc3,
  forward,
  huffman,
  inverseStableSort,
  inverseTable,
  invertibleValues,
  lempelZiv,
  lfMapping,
  moveToFront,
  pipeline,
  rotationTable,
  runLength,
  sentinel,
  suffixArray,
  transformationVector,
} = library;
