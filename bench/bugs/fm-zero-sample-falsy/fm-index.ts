const LETTERS = 'ACGT';
const GAP = 64;

export class FmIndex {
  private last: string;
  private first: number[] = [];
  private checkpoints: Int32Array;
  private sample = new Map<number, number>();

  constructor(last: string) {
    this.last = last;
    this.checkpoints = new Int32Array(4 * (Math.floor(last.length / GAP) + 1));
    const counts = [0, 0, 0, 0];
    for (let row = 0; row <= last.length; row++) {
      if (row % GAP === 0) this.checkpoints.set(counts, (4 * row) / GAP);
      const c = LETTERS.indexOf(last[row]);
      if (c >= 0) counts[c]++;
    }
    let total = 1;
    for (const count of counts) {
      this.first.push(total);
      total += count;
    }
    let row = 0;
    for (let pos = last.length - 1; pos >= 0; pos--) {
      if (pos % GAP === 0) this.sample.set(row, pos);
      if (pos > 0) row = this.lf(last[row], row);
    }
  }

  private lf(letter: string, row: number): number {
    const c = LETTERS.indexOf(letter);
    const block = Math.floor(row / GAP);
    const code = letter.charCodeAt(0);
    let rank = this.checkpoints[4 * block + c];
    for (let i = block * GAP; i < row; i++) {
      if (this.last.charCodeAt(i) === code) rank++;
    }
    return this.first[c] + rank;
  }

  private range(pattern: string): [number, number] {
    let top = 0;
    let bottom = this.last.length;
    for (let i = pattern.length - 1; i >= 0; i--) {
      if (!LETTERS.includes(pattern[i])) return [0, 0];
      top = this.lf(pattern[i], top);
      bottom = this.lf(pattern[i], bottom);
    }
    return [top, bottom];
  }

  count(pattern: string): number {
    const [top, bottom] = this.range(pattern);
    return bottom - top;
  }

  locate(pattern: string): number[] {
    const [top, bottom] = this.range(pattern);
    const result: number[] = [];
    for (let start = top; start < bottom; start++) {
      let row = start;
      let steps = 0;
      while (!this.sample.get(row)) {
        row = this.lf(this.last[row], row);
        steps++;
      }
      result.push(this.sample.get(row)! + steps);
    }
    return result.sort((a, b) => a - b);
  }
}
