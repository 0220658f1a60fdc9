export function inverseBwt(last: string, index: number): string {
  const n = last.length;
  const next: number[] = [];
  const first = last.split('').sort();
  for (let i = 0; i < n; i++) {
    const copy = i - first.indexOf(first[i]);
    let found = last.indexOf(first[i]);
    for (let k = 0; k < copy; k++) {
      found = last.indexOf(first[i], found + 1);
    }
    next.push(found);
  }
  let text = '';
  let row = index;
  for (let i = 0; i < n; i++) {
    row = next[row];
    text += last[row];
  }
  return text;
}
