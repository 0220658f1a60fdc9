// Which rows of the roster a submission belongs to. A doubt is an error, and never a guess.
import { UsageError } from '../../engine/errors.js';
import type { Download } from '../download/download.js';
import type { Who } from '../platforms/platform.js';
import { directoryOf, indexBy, looseId, namesAgree, squashed } from './directory.js';
import { DOWNLOAD_ID, type Enrolled, type Roster } from './roster.js';

export interface Match {
  /** Several for a group, and none for someone who is not on the roster. */
  people: Enrolled[];
  note?: string;
}

export const labelOf = ({ name, ids: [id] }: Who) =>
  id && name && id !== name ? `${name} (${id})` : name || id;

export const settleIt = (file: string) =>
  `To settle it, add a column "${DOWNLOAD_ID}" to ${file}, and put in it the id that the download gives each of them.`;

export function matcherFor(roster: Roster, { platform, attempts }: Download): (who: Who) => Match {
  const { byId, byName } = directoryOf(roster.people);
  const stated = indexBy(roster.people, ({ downloadIds }) => downloadIds.map(looseId));
  const inGroup = indexBy(roster.people, ({ group }) => [squashed(group)]);
  const withId = ({ ids }: Who) => ids.map(byId).find(({ length }) => length > 0) ?? [];
  const groupOf = ({ name }: Who) => inGroup(squashed(name.split(' - ')[0]));
  /** Only a bare number can be the id of two people, in two systems. */
  const agrees = (who: Who, person: Enrolled) =>
    !/^\d+$/.test(who.ids[0]) ||
    [who, person].some(({ name, ids }) => ids.includes(name)) ||
    namesAgree(person.name, who.name);

  const pairs = attempts
    .flatMap(({ members }) => members)
    .flatMap((who) => withId(who).map((person) => agrees(who, person)));
  const sharesIds =
    !platform?.matchesByName &&
    ((platform && roster.platform === platform) ||
      (pairs.length > 0 && 2 * pairs.filter(Boolean).length > pairs.length));

  function only(who: Who, people: Enrolled[]): Enrolled[] {
    if (people.length <= 1) return people;
    throw new UsageError(
      `The work of ${labelOf(who)} could be that of ${people.slice(0, 4).map(labelOf).join(' or ')}. ${settleIt(roster.file)}`,
    );
  }

  const namedBy = new Map<Enrolled, Who>();
  return (who) => {
    const told = who.ids.flatMap((id) => stated(looseId(id)));
    if (told.length > 0) return { people: [...new Set(told)] };
    // A group's id may well be some student's too, so its name goes first.
    if (platform && groupOf(who).length > 0) return { people: groupOf(who) };
    const [person] = sharesIds ? only(who, withId(who)) : [];
    if (person) {
      const note = `The download calls this work "${who.name}", and only its id fits. If that is a group, give the roster a column "Group".`;
      return { people: [person], note: agrees(who, person) ? undefined : note };
    }
    // Someone with another id is someone else, whatever their name.
    const isOther = (each: Enrolled) =>
      each.downloadIds.length > 0 ||
      (sharesIds && platform && who.ids.length > 0 && each.ids.length > 0);
    const named = only(
      who,
      byName(who.name).filter((each) => !isOther(each)),
    );
    for (const each of named) {
      const first = namedBy.get(each) ?? who;
      namedBy.set(each, first);
      if (first.ids[0] === who.ids[0]) continue;
      throw new UsageError(
        `Both ${labelOf(first)} and ${labelOf(who)} fit ${labelOf(each)} of the roster. ${settleIt(roster.file)}`,
      );
    }
    return { people: named.length > 0 ? named : groupOf(who) };
  };
}
