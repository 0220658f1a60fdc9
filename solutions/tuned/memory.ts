/**
 * The working arrays for one block, made once and used by every call. They hold old contents, not
 * zeros, and a page that is never written costs no memory.
 *
 * A file takes the ones it needs as constants: `const { rows } = MEMORY`. The engine then compiles
 * their addresses into its loops. With an array that is a parameter, it fetches the address anew at
 * each turn, and on many processors all later reads wait for that. Such loops take four times as long.
 */

/** The longest block. */
export const CAPACITY = 900_000;
/** At most every second suffix is a valley. */
export const MAX_VALLEYS = CAPACITY / 2 + 2;
/** The format allows a block so many selectors, each for 50 symbols. */
const MAX_SYMBOLS = 2 ** 15 * 50;

export const MEMORY = {
  /** The bytes of a block, with room to write them twice. */
  block: new Uint8Array(2 * CAPACITY + 1),
  /** The block's last byte, the block from its least rotation on, and eight zeros. */
  framed: new Uint8Array(1 + CAPACITY + 8),
  /** One number for each row of the table that is being sorted or inverted. */
  rows: new Int32Array(CAPACITY + 1),
  valleys: new Int32Array(MAX_VALLEYS),
  names: new Int32Array(MAX_VALLEYS),
  ranks: new Int32Array(MAX_VALLEYS),
  /** The suffixes that start with name `c` belong from row `bounds[c]` up to `bounds[c + 1]`. */
  bounds: new Int32Array(MAX_VALLEYS + 1),
  /** Two lists of pairs for `sortPairs`, one after the other. */
  pairs: new Int32Array(4 * MAX_VALLEYS),
  /** Ranges of rows that are not sorted yet. */
  ties: new Int32Array(2 * MAX_VALLEYS),
  symbols: new Uint16Array(MAX_SYMBOLS),
};
