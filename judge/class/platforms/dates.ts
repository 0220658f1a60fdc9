// Dates and durations as platforms write them for people. Intl supplies each language's words.
import { DAY_MS } from '../../engine/course/assignment.js';

const LANGUAGES = 'en de fr es pt it nl ca sv da nb fi pl cs tr ru ja zh'.split(' ');
const UNITS = {
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: DAY_MS,
  week: 7 * DAY_MS,
  year: 365 * DAY_MS,
};

const plain = (text: string) => text.normalize('NFC').toLowerCase();

type Words = [word: string, value: number][];
let [months, units] = [[], []] as Words[];

/** The value of the words that begin like `word`, if they agree. So "Sept" and "mins" are known. */
function meaning(words: Words, word: string): number | undefined {
  const exact = words.filter(([known]) => known === word);
  const begun = words.filter(([known]) => word.length >= 3 && known.startsWith(word));
  const values = new Set((exact.length > 0 ? exact : begun).map(([, value]) => value));
  return values.size === 1 ? [...values][0] : undefined;
}

function monthOf(word: string): number | undefined {
  if (months.length === 0) {
    months = LANGUAGES.flatMap((language) => {
      const { format } = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
      return Array.from({ length: 12 }, (_, i): Words[0] => [plain(format(Date.UTC(2000, i))), i]);
    });
  }
  return meaning(months, word);
}

function unitOf(word: string): number | undefined {
  if (units.length === 0) {
    units = Object.entries(UNITS).flatMap(([unit, ms]) =>
      LANGUAGES.flatMap((language) => {
        const { format } = new Intl.NumberFormat(language, {
          style: 'unit',
          unit,
          unitDisplay: 'long',
        });
        return [1, 2, 5].map((n): Words[0] => [plain(format(n)).replace(/\P{L}/gu, ''), ms]);
      }),
    );
    units.push(['s', UNITS.second], ['h', UNITS.hour]);
  }
  return meaning(units, word) ?? meaning(units, word.replace(/s$/, ''));
}

/** Milliseconds, for words such as "1 day 3 hours late". Undefined unless every number has a unit. */
export function parseDuration(text: string): number | undefined {
  const amounts = [...plain(text).matchAll(/(\d+)\s*(\p{L}*)/gu)].map(
    ([, number, word]) => Number(number) * (unitOf(word) ?? Number.NaN),
  );
  const total = amounts.reduce((sum, ms) => sum + ms, 0);
  return total > 0 ? total : undefined;
}

const CLOCK =
  /^(?<date>.*?)(?<year>\d{4})\D+?(?<hour>\d{1,2})[ _:h.]*(?<minute>\d\d)(?:[_:.](?<second>\d\d))?(?!\d)\s*(?:(?<half>[ap])\.?\s?m\b)?/;

/** A date and time such as "Oct 10, 2026 1130 PM" or "2026-10-10 2330", read as if in UTC. */
export function parseClock(text: string): number | undefined {
  const iso = /^(\d{4}-\d\d-\d\d) (?=\d)/.exec(text);
  const inWords = iso && new Date(iso[1]).toUTCString().slice(5, 17);
  const spelt = inWords ? inWords + text.slice(iso[0].length) : text;
  const {
    date = '',
    year,
    hour,
    minute,
    second = 0,
    half,
  } = CLOCK.exec(plain(spelt))?.groups ?? {};
  const day = /\d+/.exec(date)?.[0];
  // The last such word, since a weekday comes first and "mar." is Tuesday too.
  const month = (date.match(/\p{L}+/gu) ?? []).map(monthOf).findLast((each) => each !== undefined);
  if (!day || month === undefined) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return Date.UTC(Number(year), month, Number(day), hours, Number(minute), Number(second));
}
