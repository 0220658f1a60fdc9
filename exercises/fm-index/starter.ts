/** An index of a text of A, C, G and T, which keeps little beside the text's last column. */
export class FmIndex {
  /** `last` is the transform of the text, with its `$`. */
  constructor(last: string) {
    throw new Error('TODO: write the constructor');
  }

  /** How often `pattern` occurs in the text. */
  count(pattern: string): number {
    throw new Error('TODO: write count');
  }

  /** The positions in the text at which `pattern` starts, ascending. */
  locate(pattern: string): number[] {
    throw new Error('TODO: write locate');
  }
}
