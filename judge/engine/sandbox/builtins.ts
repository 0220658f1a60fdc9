/** The only modules of Node that a learner's code may use. */
export const ALLOWED_BUILTINS = ['assert', 'assert/strict', 'buffer', 'util', 'util/types'];

const REFUSAL =
  'cannot be imported. You may import your own files (as "./name.js"), node:assert, node:buffer and node:util.';

export const importRefusal = (specifier: string) => `"${specifier}" ${REFUSAL}`;

/** The refusal, if `thrown` is the text of the error that the use of another module throws. */
export function refusalIn(thrown: string): string | undefined {
  return thrown.endsWith(REFUSAL) ? thrown.replace(/^Error: /, '') : undefined;
}
