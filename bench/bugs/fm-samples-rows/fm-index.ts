const LETTERS = 'ACGT';
const STEP = 64;

export class FmIndex {
  private last: string;
  private first: number[] = [];
  private checkpoints: Int32Array[] = [];
  private sample = new Map<number, number>();

  constructor(last: string) {
    this.last = last;
    const blocks = Math.floor(last.length / STEP) + 1;
    for (let c = 0; c < 4; c++) {
      this.checkpoints.push(new Int32Array(blocks));
    }
    const counts = [0, 0, 0, 0];
    for (let i = 0; i <= last.length; i++) {
      if (i % STEP === 0) {
        for (let c = 0; c < 4; c++) {
          this.checkpoints[c][i / STEP] = counts[c];
        }
      }
      if (i < last.length && last[i] !== '$') {
        counts[LETTERS.indexOf(last[i])]++;
      }
    }
    let total = 1;
    for (let c = 0; c < 4; c++) {
      this.first.push(total);
      total += counts[c];
    }
    let row = 0;
    for (let position = last.length - 1; position >= 0; position--) {
      if (row % STEP === 0) {
        this.sample.set(row, position);
      }
      if (position > 0) {
        row = this.lf(row);
      }
    }
  }

  private rank(c: number, row: number): number {
    const block = Math.floor(row / STEP);
    const code = LETTERS.charCodeAt(c);
    let result = this.checkpoints[c][block];
    for (let i = block * STEP; i < row; i++) {
      if (this.last.charCodeAt(i) === code) {
        result++;
      }
    }
    return result;
  }

  private lf(row: number): number {
    const c = LETTERS.indexOf(this.last[row]);
    return this.first[c] + this.rank(c, row);
  }

  private range(pattern: string): [number, number] {
    let top = 0;
    let bottom = this.last.length;
    for (let i = pattern.length - 1; i >= 0 && top < bottom; i--) {
      const c = LETTERS.indexOf(pattern[i]);
      if (c < 0) {
        return [0, 0];
      }
      top = this.first[c] + this.rank(c, top);
      bottom = this.first[c] + this.rank(c, bottom);
    }
    return [top, bottom];
  }

  count(pattern: string): number {
    const [top, bottom] = this.range(pattern);
    return bottom - top;
  }

  locate(pattern: string): number[] {
    const [top, bottom] = this.range(pattern);
    const positions: number[] = [];
    for (let start = top; start < bottom; start++) {
      let row = start;
      let steps = 0;
      while (!this.sample.has(row)) {
        row = this.lf(row);
        steps++;
      }
      positions.push(this.sample.get(row)! + steps);
    }
    return positions.sort((a, b) => a - b);
  }
}
