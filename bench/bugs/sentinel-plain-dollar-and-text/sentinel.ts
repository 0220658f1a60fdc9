export function bwtWithSentinel(text: string): string {
  const marked = text + '$';
  const size = marked.length;
  const codes = marked.split('').map((c) => c.charCodeAt(0));

  const compare = (a: number, b: number): number => {
    for (let k = 0; k < size; k++) {
      const diff = codes[(a + k) % size] - codes[(b + k) % size];
      if (diff !== 0) {
        return diff;
      }
    }
    return 0;
  };

  const rows = codes.map((_, i) => i).sort(compare);
  return rows.map((start) => text[(start + size - 1) % size]).join('');
}
