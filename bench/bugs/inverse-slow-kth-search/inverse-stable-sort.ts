export function inverseBwt(last: string, index: number): string {
  const first = last.split('').sort();
  let text = '';
  let at = index;
  while (text.length < last.length) {
    const symbol = first[at];
    text += symbol;
    const k = at - first.indexOf(symbol);
    at = -1;
    for (let seen = 0; seen <= k; seen++) at = last.indexOf(symbol, at + 1);
  }
  return text;
}
