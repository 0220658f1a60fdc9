const LETTERS = 'ACGT';
/** How far apart the checkpoints are in the column, and the sampled positions in the text. */
const SPACING = 64;

/** An index of a text of A, C, G and T, which keeps little beside the text's last column. */
export class FmIndex {
  private readonly last: string;
  /** For each letter, its rank at rows 0, 64, 128, … */
  private readonly checkpoints: Int32Array[] = [];
  /** For each letter, the first row that starts with it. */
  private readonly first: number[] = [];
  /** From row to position, for the positions 0, 64, 128, … */
  private readonly sample = new Map<number, number>();

  constructor(last: string) {
    if (!/^[ACGT]*\$[ACGT]*$/.test(last)) throw new Error('not a column of A, C, G, T and one $');
    this.last = last;

    // Row 0 starts with the marker.
    let rowsBefore = 1;
    for (const letter of LETTERS) {
      const ranks = new Int32Array(Math.floor(last.length / SPACING) + 1);
      let rank = 0;
      // A search also asks about the row after the last.
      for (let row = 0; row <= last.length; row++) {
        if (row % SPACING === 0) ranks[row / SPACING] = rank;
        if (last[row] === letter) rank++;
      }
      this.checkpoints.push(ranks);
      this.first.push(rowsBefore);
      rowsBefore += rank;
    }

    let row = 0;
    for (let position = last.length - 1; position > 0; position--) {
      if (last[row] === '$') throw new Error('not a transform: the walk meets its $ too soon');
      if (position % SPACING === 0) this.sample.set(row, position);
      row = this.step(last[row], row);
    }
    this.sample.set(row, 0);
  }

  /** How often `pattern` occurs in the text. */
  count(pattern: string): number {
    const { top, bottom } = this.search(pattern);
    return bottom - top;
  }

  /** The positions in the text at which `pattern` starts, ascending. */
  locate(pattern: string): number[] {
    const { top, bottom } = this.search(pattern);
    const positions: number[] = [];
    for (let row = top; row < bottom; row++) positions.push(this.positionOf(row));
    return positions.sort((a, b) => a - b);
  }

  /** `first(letter) + rank(letter, row)`. For the row's own last letter, that is the LF-mapping. */
  private step(letter: string, row: number): number {
    const [which, code] = [LETTERS.indexOf(letter), letter.charCodeAt(0)];
    const checkpoint = Math.floor(row / SPACING);
    let rank = this.checkpoints[which][checkpoint];
    for (let above = checkpoint * SPACING; above < row; above++) {
      rank += Number(this.last.charCodeAt(above) === code);
    }
    return this.first[which] + rank;
  }

  /** The rows that start with `pattern`: from `top` up to, but not including, `bottom`. */
  private search(pattern: string): { top: number; bottom: number } {
    let [top, bottom] = [0, this.last.length];
    for (let i = pattern.length - 1; i >= 0 && top < bottom; i--) {
      if (!LETTERS.includes(pattern[i])) return { top: 0, bottom: 0 };
      top = this.step(pattern[i], top);
      bottom = this.step(pattern[i], bottom);
    }
    return { top, bottom };
  }

  private positionOf(start: number): number {
    for (let row = start, steps = 0; ; steps++) {
      const position = this.sample.get(row);
      if (position !== undefined) return position + steps;
      row = this.step(this.last[row], row);
    }
  }
}
