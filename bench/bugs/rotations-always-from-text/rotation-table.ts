export function rotationTable(text: string, alphabet?: string): string[] {
  const rows: string[] = [];
  let current = text;
  for (let i = 0; i < text.length; i++) {
    rows.push(current);
    current = text.substring(1) + text[0];
  }
  if (alphabet === undefined) {
    rows.sort();
    return rows;
  }
  rows.sort((a, b) => {
    for (let i = 0; i < a.length; i++) {
      if (a[i] !== b[i]) {
        return alphabet.indexOf(a[i]) - alphabet.indexOf(b[i]);
      }
    }
    return 0;
  });
  return rows;
}
