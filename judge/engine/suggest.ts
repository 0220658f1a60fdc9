import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a slip for, if any is near enough. */
export function nearest(word: string, candidates: string[]): string | undefined {
  const plain = (text: string) => text.slice(0, 100).toLowerCase().replace(/[-_ ]/g, '');
  const scored = candidates.map((name) => ({ name, off: distance(plain(word), plain(name)) }));
  const [best] = scored.sort((a, b) => a.off - b.off);
  return best && best.off <= Math.max(1, Math.floor(word.length / 4)) ? best.name : undefined;
}
