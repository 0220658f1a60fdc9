// The library ships as the TypeScript that learners read. It is built on first use, and cached.
import { loadKitModule } from '../../judge/host/modules/kit-modules.js';

/** @type {typeof import('../index.js')} */
const library = await loadKitModule('solutions/index.ts');

export const {
  arithmetic,
  backwardSearch,
  bzip2,
  dc3,
  fmIndex,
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
