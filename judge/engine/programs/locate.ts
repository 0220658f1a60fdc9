import { locationIn, type Sources } from '../program.js';
import type { Location } from '../result.js';

const PLACE = /([^\s"(:]+)(?::|", line )(\d{1,9})(?::(\d{1,9}))?(.*)/g;

/** The line of the learner's own that a compiler or a stack trace blames. */
export function locateInMessage(sources: Sources, message: string): Location | undefined {
  const places = [...message.matchAll(PLACE)].flatMap(([, file, line, column, rest]) => {
    const place = locationIn(sources, file.replace(/^\.\//, ''), Number(line), Number(column));
    if (!place || /^: (warning|note)/.test(rest)) return [];
    return { ...place, column: place.column || place.source.search(/\S|$/) + 1 };
  });
  return message.includes('most recent call last') ? places.at(-1) : places[0];
}
