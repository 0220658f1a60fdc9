export type Lz77Token = { distance: number; length: number; byte: number };
export type Lz78Token = { phrase: number; byte: number };

function bestToken(data: Uint8Array, at: number, window: number, maxLength: number): Lz77Token {
  let best = { distance: 0, length: 0, byte: data[at] };
  const longest = Math.min(maxLength, data.length - 1 - at);
  const furthest = Math.min(window, at);
  for (let distance = 1; distance <= furthest; distance++) {
    let length = 0;
    while (length < longest && length < distance && data[at + length] === data[at + length - distance]) {
      length += 1;
    }
    if (length > best.length) best = { distance, length, byte: data[at + length] };
  }
  return best;
}

export function lz77Encode(data: Uint8Array, window = 4095, maxLength = 255): Lz77Token[] {
  const list: Lz77Token[] = [];
  for (let at = 0; at < data.length; ) {
    const token = bestToken(data, at, window, maxLength);
    list.push(token);
    at += token.length + 1;
  }
  return list;
}

export function lz77Decode(tokens: Lz77Token[]): Uint8Array {
  const text: number[] = [];
  for (const { distance, length, byte } of tokens) {
    for (let n = length; n > 0; n--) text.push(text[text.length - distance]);
    text.push(byte);
  }
  return Uint8Array.from(text);
}

export function lz78Encode(data: Uint8Array): Lz78Token[] {
  const numbers = new Map<string, number>([['', 0]]);
  const list: Lz78Token[] = [];
  let soFar = '';
  data.forEach((byte, i) => {
    const longer = soFar + String.fromCharCode(byte);
    if (numbers.has(longer)) {
      soFar = longer;
      return;
    }
    list.push({ phrase: numbers.get(soFar)!, byte });
    numbers.set(longer, list.length);
    soFar = '';
  });
  return list;
}

export function lz78Decode(tokens: Lz78Token[]): Uint8Array {
  const book = [''];
  for (const { phrase, byte } of tokens) book.push(book[phrase] + String.fromCharCode(byte));
  return Uint8Array.from(book.join(''), (ch) => ch.charCodeAt(0));
}
