function toCodes(text: string): Uint16Array {
  const codes = new Uint16Array(text.length);
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return codes;
}

export function bwt(text: string): { last: string; index: number } {
  const size = text.length;
  const codes = toCodes(text);
  const order = new Uint32Array(size).map((_, i) => i);

  order.sort((i, j) => {
    for (let left = size; left > 0; left--) {
      if (codes[i] !== codes[j]) return codes[i] - codes[j];
      i++;
      j++;
      if (i === size) i = 0;
      if (j === size) j = 0;
    }
    return 0;
  });

  const column: number[] = [];
  let index = 0;
  order.forEach((start, row) => {
    if (start === 0) index = row;
    column.push(codes[start === 0 ? size - 1 : start - 1]);
  });
  const last = String.fromCharCode(...column);
  return { last, index };
}
