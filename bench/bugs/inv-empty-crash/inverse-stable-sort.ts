export function inverseBwt(last: string, index: number): string {
  // [code, row it came from]
  const pairs = last.split('').map((ch, row) => [ch.charCodeAt(0), row]);
  pairs.sort((p, q) => p[0] - q[0]);

  let piece = '';
  let at = index;
  do {
    const [code, next] = pairs[at];
    piece += String.fromCharCode(code);
    at = next;
  } while (at !== index);

  return piece.repeat(last.length / piece.length);
}
