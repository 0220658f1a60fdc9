export function bwtWithSentinel(text: string): string {
  const n = text.length;
  const starts: number[] = [];
  for (let i = 0; i <= n; i++) {
    starts.push(i);
  }
  starts.sort((a, b) => {
    let i = a;
    let j = b;
    while (i < n && j < n) {
      if (text[i] !== text[j]) {
        return text.charCodeAt(i) - text.charCodeAt(j);
      }
      i++;
      j++;
    }
    return a - b;
  });
  let result = '';
  for (const start of starts) {
    if (start === 0) {
      result += '$';
    } else {
      result += text[start - 1];
    }
  }
  return result;
}
