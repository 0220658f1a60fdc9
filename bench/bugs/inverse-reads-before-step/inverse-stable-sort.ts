export function inverseBwt(last: string, index: number): string {
  const next = Array.from({ length: last.length }, (_, i) => i);
  next.sort((i, j) => last.charCodeAt(i) - last.charCodeAt(j));
  let text = '';
  let at = index;
  while (text.length < last.length) {
    text += last[at];
    at = next[at];
  }
  return text;
}
