/** The only modules of Node that a learner's code may import. */
export const ALLOWED_BUILTINS = ['assert', 'assert/strict', 'buffer', 'util', 'util/types'];
