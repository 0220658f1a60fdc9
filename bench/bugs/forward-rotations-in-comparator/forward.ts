export function bwt(text: string): { last: string; index: number } {
  const n = text.length;
  const starts: number[] = [];
  for (let i = 0; i < n; i++) {
    starts.push(i);
  }
  starts.sort((a, b) => {
    const rowA = text.slice(a) + text.slice(0, a);
    const rowB = text.slice(b) + text.slice(0, b);
    for (let k = 0; k < n; k++) {
      const x = rowA.charCodeAt(k);
      const y = rowB.charCodeAt(k);
      if (x !== y) {
        return x - y;
      }
    }
    return 0;
  });
  let last = '';
  let index = 0;
  for (let row = 0; row < n; row++) {
    if (starts[row] === 0) {
      index = row;
    }
    last += text[(starts[row] + n - 1) % n];
  }
  return { last, index };
}
