export type { Attempt } from './attempt.js';
export type { Use } from './classes.js';
export type { Arrow, Cell, Column, Figure, Mark, Picture, Row, TreeNode } from './figure.js';
export type { Checker, Tolerance } from './functions.js';
export type { Author, CallSolution, Finding, Lab, LabFile, Measured, Workbench } from './lab.js';
export { type Random, seededRandom } from './random.js';
export { allLists, allStrings, smaller } from './sequences.js';
export { type CaseInput, type Spec, specFor } from './spec.js';
export { type Drawing, refuse, type Step, type Trace, type TraceInput } from './trace.js';
