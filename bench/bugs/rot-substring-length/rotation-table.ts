export function rotationTable(text: string, alphabet?: string): string[] {
  const n = text.length;
  const place: Record<string, number> = {};
  if (alphabet) {
    alphabet.split('').forEach((letter, i) => {
      place[letter] = i;
    });
  }
  const weight = (letter: string) => place[letter] ?? letter.charCodeAt(0);

  const doubled = text.repeat(2);
  const rotations = text.split('').map((_, start) => doubled.substring(start, n));

  return rotations.sort((r1, r2) => {
    for (let col = 0; col < n; col++) {
      const diff = weight(r1[col]) - weight(r2[col]);
      if (diff !== 0) return diff;
    }
    return 0;
  });
}
