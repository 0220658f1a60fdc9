function rotate(text: string, by: number): string {
  return text.slice(by) + text.slice(0, by);
}

function compare(a: string, b: string): number {
  if (a === b) {
    return 0;
  }
  return a.localeCompare(b);
}

export function rotationTable(text: string, alphabet?: string): string[] {
  const symbols = text.split('');
  const rotations = symbols.map((_, i) => rotate(text, i));
  return rotations.sort(compare);
}
