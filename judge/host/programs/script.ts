// What the bundler and the harness of a TypeScript or JavaScript program agree on.

/** The modules of Node that a program may import. */
export const PROGRAM_BUILTINS = [
  ...['assert', 'assert/strict', 'buffer', 'console', 'events', 'fs', 'fs/promises', 'os', 'path'],
  ...['perf_hooks', 'process', 'readline', 'readline/promises', 'stream', 'stream/consumers'],
  ...[
    'stream/promises',
    'string_decoder',
    'timers',
    'timers/promises',
    'url',
    'util',
    'util/types',
  ],
];

export const BUNDLE_FILE = 'program.bundle';
export const HARNESS_FILE = 'program.cjs';

/** Makes the usual test for "was this file run, not imported?" come out true. No column moves. */
export const asMainScript = (text: string) =>
  text.replace(/\brequire\.main\b(?=\s*[!=]=)|(?<==\s?)require\.main\b/g, 'module      ');
