export function bwt(text: string): { last: string; index: number } {
  const n = text.length;
  if (n === 0) return { last: '', index: 0 };
  const starts = Array.from({ length: n }, (_, i) => i);
  starts.sort((a, b) => {
    for (let i = 0; i < n; i++) {
      const x = text.charCodeAt((a + i) % n);
      const y = text.charCodeAt((b + i) % n);
      if (x !== y) return x - y;
    }
    return 0;
  });
  const last = starts.map((s) => text[(s - 1) % n]).join('');
  return { last, index: starts[0] };
}
