export type Lz77Token = { distance: number; length: number; byte: number };
export type Lz78Token = { phrase: number; byte: number };

export function lz77Encode(data: Uint8Array, window = 4095, maxLength = 255): Lz77Token[] {
  const tokens: Lz77Token[] = [];
  let pos = 0;
  while (pos < data.length) {
    const limit = Math.min(maxLength, data.length - pos - 1);
    const reach = Math.min(window, pos);
    let distance = 0;
    let length = 0;
    for (let d = 1; d <= reach; d++) {
      let k = 0;
      while (k < limit && data[pos - d + k] === data[pos + k]) k++;
      if (k > length) {
        length = k;
        distance = d;
      }
    }
    tokens.push({ distance, length, byte: data[pos + length] });
    pos += length + 1;
  }
  return tokens;
}

export function lz77Decode(tokens: Lz77Token[]): Uint8Array {
  const out: number[] = [];
  for (const { distance, length, byte } of tokens) {
    const from = out.length - distance;
    for (let k = 0; k < length; k++) out.push(out[from + k]);
    out.push(byte);
  }
  return new Uint8Array(out);
}

export function lz78Encode(data: Uint8Array): Lz78Token[] {
  const known = new Map<string, number>();
  const tokens: Lz78Token[] = [];
  let phrase = 0;
  for (let i = 0; i < data.length; i++) {
    const key = `${phrase}${data[i]}`;
    const longer = known.get(key) ?? 0;
    if (longer > 0 && i < data.length - 1) {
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
  for (const token of tokens) {
    const bytes = phrases[token.phrase].slice();
    bytes.push(token.byte);
    phrases.push(bytes);
  }
  return new Uint8Array(phrases.flat());
}
