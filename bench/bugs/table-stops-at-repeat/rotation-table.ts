const rotateOnce = (s: string): string => s.substring(1) + s.charAt(0);

export function rotationTable(text: string, alphabet?: string): string[] {
  const weight = (ch: string) => (alphabet ? alphabet.indexOf(ch) : ch.charCodeAt(0));
  const table: string[] = [];
  let current = text;
  while (current !== '' && !table.includes(current)) {
    table.push(current);
    current = rotateOnce(current);
  }
  table.sort((x, y) => {
    let k = 0;
    while (k < x.length && x[k] === y[k]) k++;
    if (k === x.length) return 0;
    return weight(x[k]) - weight(y[k]);
  });
  return table;
}
