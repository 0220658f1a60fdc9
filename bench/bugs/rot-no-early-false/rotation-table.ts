function isGreater(s: string, t: string, order: string | undefined): boolean {
  if (order == undefined) {
    return s > t;
  }
  for (let i = 0; i < s.length; i++) {
    let p = order.indexOf(s[i]);
    let q = order.indexOf(t[i]);
    if (p > q) return true;
  }
  return false;
}

export function rotationTable(text: string, alphabet?: string): string[] {
  let letters = text.split('');
  let result: string[] = [];
  for (let i = 0; i < text.length; i++) {
    result.push(letters.join(''));
    letters.push(letters.pop()!);
  }

  // insertion sort from the lecture
  for (let i = 1; i < result.length; i++) {
    let item = result[i];
    let j = i - 1;
    while (j >= 0 && isGreater(result[j], item, alphabet)) {
      result[j + 1] = result[j];
      j--;
    }
    result[j + 1] = item;
  }
  return result;
}
