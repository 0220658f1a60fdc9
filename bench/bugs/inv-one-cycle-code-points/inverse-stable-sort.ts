export function inverseBwt(last: string, index: number): string {
  if (last === '') return '';

  // [code, row it came from]
  const pairs = Array.from(last).map((ch, row) => [ch.charCodeAt(0), row]);
  pairs.sort((p, q) => p[0] - q[0]);

  let piece = '';
  let at = index;
  do {
    const [code, next] = pairs[at];
    piece += String.fromCharCode(code);
    at = next;
  } while (at !== index);

  return piece;
}
