// Whose layout a list of names is in: a platform's, or else one entry for each student.
import { UsageError } from '../../engine/errors.js';
import { PLATFORMS } from '../platforms/all.js';
import type { Claimed, Platform } from '../platforms/platform.js';
import { isArchive } from '../upload/ignored-files.js';
import type { Entry } from './entries.js';

export const FOLDERS = 'folders';

export interface Layout {
  platform: Platform;
  claimed: Claimed[];
}

/** The platforms that --platform leaves open. */
export function platformsNamed(typed?: string): Platform[] {
  if (typed === undefined) return PLATFORMS;
  const named = PLATFORMS.filter(({ name }) => name === typed.toLowerCase());
  if (named.length > 0 || typed.toLowerCase() === FOLDERS) return named;
  const names = [...PLATFORMS.map(({ name }) => name), FOLDERS].join(', ');
  throw new UsageError(`There is no platform "${typed}". Choose from ${names}.`);
}

/** Whether it would be a student, in the layout of one entry for each. */
export const mayBeStudent = ({ name, children }: Entry) => Boolean(children) || isArchive(name);

export const ownersIn = ({ claimed }: Layout) => new Set(claimed.map(({ owner }) => owner)).size;

function claimsOn(entries: Entry[], platforms: Platform[]): Layout[] {
  const layouts = platforms.map((platform): Layout => ({ platform, claimed: [] }));
  for (const entry of entries) {
    for (const { platform, claimed } of layouts) {
      const claim = platform.claim(entry.name, !entry.file);
      if (claim) claimed.push({ ...claim, entry });
      if (claim) break;
    }
  }
  return layouts.filter(({ claimed }) => claimed.length > 0);
}

/** Undefined if the names are no platform's. One platform alone is taken to be the user's choice. */
export function detectLayout(
  entries: Entry[],
  platforms: Platform[],
  where: string,
): Layout | undefined {
  const all = claimsOn(entries, platforms);
  if (platforms.length === 1) return all[0];
  const [layout, rival] = all.filter(
    ({ platform, claimed }) => platform.isConvincing?.(claimed, entries) ?? true,
  );
  if (!layout) return undefined;
  const example = ({ platform, claimed }: Layout) =>
    `${platform.title}'s, such as "${claimed[0].entry.name}"`;
  const ambiguous = (other: string) =>
    new UsageError(
      `${where} mixes two layouts. Some names are ${example(layout)}, and some are ${other}. Grade them apart, or choose one with --platform.`,
    );
  if (rival) throw ambiguous(example(rival));

  const taken = new Set(layout.claimed.map(({ entry }) => entry));
  const others = entries.filter((entry) => !taken.has(entry) && mayBeStudent(entry));
  if (others.length <= ownersIn(layout)) return layout;
  // One student may have given their zip such a name by chance.
  if (ownersIn(layout) === 1) return undefined;
  throw ambiguous(`those of a folder or zip for each student, such as "${others[0].name}"`);
}
