function compareRows(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

export function bwt(text: string): { last: string; index: number } {
  const doubled = text + text;
  const order: number[] = [];
  for (let i = 0; i < text.length; i++) order.push(i);
  const rowAt = (s: number) => text.slice(s) + text.slice(0, s);
  order.sort((p, q) => compareRows(rowAt(p), rowAt(q)));

  let last = '';
  let index = 0;
  for (let row = 0; row < order.length; row++) {
    if (order[row] === 0) index = row;
    last += doubled.charAt(order[row] + text.length - 1);
  }
  return { last, index };
}
