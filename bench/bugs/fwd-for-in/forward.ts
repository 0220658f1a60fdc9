/** The symbol in column `col` of the row that starts at `start`. */
function symbolAt(text: string, start: number, col: number): string {
  return text.charAt((start + col) % text.length);
}

function compareRows(text: string, first: number, second: number): number {
  for (let col = 0; col < text.length; col++) {
    const a = symbolAt(text, first, col);
    const b = symbolAt(text, second, col);
    if (a < b) return -1;
    if (a > b) return 1;
  }
  return 0;
}

export function bwt(text: string): { last: string; index: number } {
  const sorted = [...Array(text.length).keys()];
  sorted.sort((x, y) => compareRows(text, x, y));

  const answer = { last: '', index: 0 };
  let rowNumber = 0;
  for (const key in sorted) {
    const start = Number(key);
    if (start == 0) answer.index = rowNumber;
    answer.last += symbolAt(text, start, text.length - 1);
    rowNumber++;
  }
  return answer;
}
