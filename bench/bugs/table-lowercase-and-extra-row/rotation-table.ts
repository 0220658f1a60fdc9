export function rotationTable(text: string, alphabet?: string): string[] {
  const rows: string[] = [];
  for (let i = 0; i <= text.length; i++) {
    rows.push(text.slice(i) + text.slice(0, i));
  }
  if (alphabet === undefined) {
    return rows.sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  }
  return rows.sort((a, b) => {
    for (let i = 0; i < a.length; i++) {
      if (a[i] !== b[i]) {
        return alphabet.indexOf(a[i]) - alphabet.indexOf(b[i]);
      }
    }
    return 0;
  });
}
