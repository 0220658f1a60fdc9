function compareRows(doubled: string, size: number, p: number, q: number): number {
  let offset = 0;
  while (true) {
    if (doubled[p + offset] < doubled[q + offset]) return -1;
    if (doubled[p + offset] > doubled[q + offset]) return 1;
    offset++;
  }
  return 0;
}

export function bwt(text: string): { last: string; index: number } {
  const doubled = text + text;
  const order: number[] = [];
  for (let i = 0; i < text.length; i++) order.push(i);
  order.sort((p, q) => compareRows(doubled, text.length, p, q));

  let last = '';
  let index = 0;
  for (let row = 0; row < order.length; row++) {
    if (order[row] === 0) index = row;
    last += doubled.charAt(order[row] + text.length - 1);
  }
  return { last, index };
}
