export function bwtWithSentinel(text: string): string {
  const codes = [...text].map((ch) => ch.charCodeAt(0));
  codes.push(-1);
  const size = codes.length;
  const rows = codes.slice(0, -1).map((_, i) => i);
  rows.sort((a, b) => {
    for (let k = 0; k < size; k++) {
      const diff = codes[(a + k) % size] - codes[(b + k) % size];
      if (diff !== 0) return diff;
    }
    return 0;
  });
  let out = '';
  for (const start of rows) {
    out += start === 0 ? '$' : text[start - 1];
  }
  return out;
}
