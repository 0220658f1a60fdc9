export type Lz77Token = { distance: number; length: number; byte: number };
export type Lz78Token = { phrase: number; byte: number };

export function lz77Encode(data: Uint8Array, window = 4095, maxLength = 255): Lz77Token[] {
  const tokens: Lz77Token[] = [];
  let pos = 0;
  while (pos < data.length) {
    const limit = Math.min(maxLength, data.length - pos - 1);
    const furthest = Math.min(window, pos);
    let bestLength = 0;
    let bestDistance = 0;
    for (let distance = 1; distance < furthest; distance++) {
      let length = 0;
      while (length < limit && data[pos - distance + length] === data[pos + length]) {
        length++;
      }
      if (length > bestLength) {
        bestLength = length;
        bestDistance = distance;
      }
    }
    tokens.push({ distance: bestDistance, length: bestLength, byte: data[pos + bestLength] });
    pos += bestLength + 1;
  }
  return tokens;
}

export function lz77Decode(tokens: Lz77Token[]): Uint8Array {
  const out: number[] = [];
  for (const token of tokens) {
    const from = out.length - token.distance;
    for (let k = 0; k < token.length; k++) {
      out.push(out[from + k]);
    }
    out.push(token.byte);
  }
  return Uint8Array.from(out);
}

export function lz78Encode(data: Uint8Array): Lz78Token[] {
  const tokens: Lz78Token[] = [];
  const known = new Map<string, number>();
  let phrase = 0;
  for (let i = 0; i < data.length; i++) {
    const key = phrase + ',' + data[i];
    const longer = known.get(key);
    if (longer !== undefined) {
      phrase = longer;
    } else {
      tokens.push({ phrase, byte: data[i] });
      known.set(key, tokens.length);
      phrase = 0;
    }
  }
  return tokens;
}

export function lz78Decode(tokens: Lz78Token[]): Uint8Array {
  const phrases: number[][] = [[]];
  for (const { phrase, byte } of tokens) {
    const bytes = phrases[phrase].slice();
    bytes.push(byte);
    phrases.push(bytes);
  }
  return Uint8Array.from(phrases.flat());
}
