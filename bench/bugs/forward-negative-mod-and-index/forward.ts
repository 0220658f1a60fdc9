export function bwt(text: string): { last: string; index: number } {
  const n = text.length;
  const starts: number[] = [];
  for (let i = 0; i < n; i++) {
    starts.push(i);
  }
  starts.sort((a, b) => {
    for (let k = 0; k < n; k++) {
      const x = text.charCodeAt((a + k) % n);
      const y = text.charCodeAt((b + k) % n);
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
      index = starts[row];
    }
    last += text[(starts[row] - 1) % n];
  }
  return { last, index };
}
