export function inverseBwt(last: string, index: number): string {
  const n = last.length;
  const next: number[] = [];
  for (let i = 0; i < n; i++) {
    next.push(i);
  }
  next.sort((a, b) => last.charCodeAt(a) - last.charCodeAt(b));
  let text = '';
  let row = index;
  for (let i = 0; i < n; i++) {
    text += last[row];
    row = next[row];
  }
  return text;
}
