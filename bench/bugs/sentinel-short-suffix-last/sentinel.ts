export function bwtWithSentinel(text: string): string {
  const n = text.length;
  const marked = text + '$';

  function compare(i: number, j: number): number {
    while (i < n && j < n && text[i] === text[j]) {
      i++;
      j++;
    }
    if (i === n) return 1;
    if (j === n) return -1;
    return text[i] < text[j] ? -1 : 1;
  }

  const starts = [...Array(n + 1).keys()];
  starts.sort(compare);
  return starts.map((s) => marked[(s + n) % (n + 1)]).join('');
}
