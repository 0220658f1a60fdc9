function rotate(text: string, by: number): string {
  return text.slice(by) + text.slice(0, by);
}

function compare(a: string, b: string): number {
  if (a === b) {
    return 0;
  }
  return a < b ? -1 : 1;
}

export function rotationTable(text: string, alphabet?: string): string[] {
  const symbols = [...text];
  const rotations = symbols.map((_, i) => rotate(text, i));
  return [...new Set(rotations)].sort(compare);
}
