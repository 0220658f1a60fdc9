// Looks people up by an id or a name, however a platform or a spreadsheet has spelt it.
import type { Who } from '../platforms/platform.js';

/** A spreadsheet drops leading zeros, and may add ".0" or group the digits. */
export const looseId = (id: string) =>
  id
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^#/, '')
    .replace(/^(\d+)[.,]00?$/, '$1')
    .replace(/^\d{1,3}([.,'\s]\d{3})+$/, (digits) => digits.replace(/\D/g, ''))
    .replace(/^0+(?=\d+$)/, '');

const wordsOf = (name: string): string[] =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** A name without spaces, signs, accents or capitals, much as Canvas writes it. */
export const squashed = (name: string) => wordsOf(name).join('');

/** The family name may come first or last, and may have several words. */
function spellingsOf(name: string): string[] {
  const words = wordsOf(name);
  return words.map((_, i) => [...words.slice(i), ...words.slice(0, i)].join(''));
}

/** Whether two names may be one person's. One may lack a middle name, or be missing altogether. */
export function namesAgree(a: string, b: string): boolean {
  const holds = (whole: string, part: string) =>
    wordsOf(part).every((word) => wordsOf(whole).includes(word));
  return spellingsOf(a).includes(squashed(b)) || holds(a, b) || holds(b, a);
}

export function indexBy<T>(items: T[], keysOf: (item: T) => string[]): (key: string) => T[] {
  const index = new Map<string, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item)))
      if (key) index.get(key)?.push(item) ?? index.set(key, [item]);
  }
  return (key) => index.get(key) ?? [];
}

/** Each look-up gives everyone who fits equally well. */
export function directoryOf<T extends Who>(people: T[]) {
  const [main, exact, loose] = [
    indexBy(people, ({ ids }) => ids.slice(0, 1)),
    indexBy(people, ({ ids }) => ids),
    indexBy(people, ({ ids }) => ids.map(looseId)),
  ];
  const named = indexBy(people, ({ name }) => spellingsOf(name));
  return {
    byId: (id: string) => [main(id), exact(id)].find(({ length }) => length) ?? loose(looseId(id)),
    byName: (name: string) => named(squashed(name)),
  };
}
