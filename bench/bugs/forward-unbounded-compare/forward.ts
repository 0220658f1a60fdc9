function compareRows(doubled: string, a: number, b: number): number {
  const n = doubled.length / 2;
  let offset = 0;
  while (doubled[(a + offset) % n] === doubled[(b + offset) % n]) {
    offset++;
  }
  if (offset === n) {
    return 0;
  }
  return doubled[a + offset] < doubled[b + offset] ? -1 : 1;
}

export function bwt(text: string): { last: string; index: number } {
  if (text === '') {
    return { last: '', index: 0 };
  }
  const doubled = text + text;
  const order = Array.from({ length: text.length }, (_, i) => i);
  order.sort((a, b) => compareRows(doubled, a, b));
  const last = order.map((start) => doubled[start + text.length - 1]).join('');
  const index = order.indexOf(0);
  return { last, index };
}
