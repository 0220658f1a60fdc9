// What `import … from 'bwt-kit'` gives outside the judge, as in an instructor's own tests.
import { tsImport } from 'tsx/esm/api';

/** @type {typeof import('./engine/authoring/index.js')} */
const api = await tsImport('./engine/authoring/index.ts', import.meta.url);

export const { allLists, allStrings, program, refuse, seededRandom, smaller, specFor } = api;
