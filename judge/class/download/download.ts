// A download as a list of attempts, whatever its layout.
import { UsageError } from '../../engine/errors.js';
import { command } from '../../host/spelling.js';
import type { Claim, Claimed, Platform } from '../platforms/platform.js';
import { isArchive } from '../upload/ignored-files.js';
import type { Work } from '../upload/upload.js';
import { type Entry, filesOf } from './entries.js';
import { mayBeStudent, platformsNamed } from './layout.js';
import { findClass, type Search, signOfOneSubmission } from './open.js';

/** All that a student or a group handed in at one time. */
export interface Attempt extends Omit<Claim, 'file' | 'serial'> {
  work: Work;
}

export interface Download {
  /** Undefined for one folder or zip for each student. */
  platform?: Platform;
  attempts: Attempt[];
  /** The names of what is nobody's work. */
  unused: string[];
}

export function groupBy<T, K>(items: T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return groups;
}

function platformAttempts(claimed: Claimed[]): Attempt[] {
  const groups = groupBy(claimed, ({ owner, attempt }) => `${owner}\0${attempt}`);
  return [...groups.values()].map((parts) => {
    const files = () =>
      parts.flatMap(({ entry, file, serial }) =>
        entry.file && !file ? [] : filesOf(entry, file ?? '').map((each) => ({ ...each, serial })),
      );
    // Canvas shows a report under the name of the file that it answers, and text is no zip.
    const named = parts.filter(({ feedback }) => feedback);
    const { feedback } = named.find(({ file = '' }) => !isArchive(file)) ?? named[0] ?? {};
    const { owner, members, attempt, order, when, title } = parts[0];
    return { owner, members, attempt, order, when, title, feedback, work: { files } };
  });
}

/** A student has more than one entry if, say, a zip lies beside the folder that it was unpacked to. */
function folderAttempts(entries: Entry[]): Attempt[] {
  const nameOf = ({ name, file }: Entry) => (file ? name.replace(/(\.tar)?\.\w+$/i, '') : name);
  return [...groupBy(entries, nameOf)].map(([name, own]) => {
    const paths = own.flatMap(({ path }) => path ?? []);
    const files = () =>
      own.flatMap((entry) => filesOf(entry, entry.file || own.length > 1 ? entry.name : ''));
    const work = paths.length > 0 ? { paths } : { files };
    return { owner: name, members: [{ name, ids: [name] }], work };
  });
}

export async function readDownload(
  path: string,
  { platform: typed, ...rest }: Omit<Search, 'platforms'> & { platform?: string },
): Promise<Download> {
  const platforms = platformsNamed(typed);
  const { entries, layout, around } = await findClass(path, { ...rest, platforms });
  const unused = (isUsed: (entry: Entry) => boolean | undefined) => [
    ...around,
    ...entries.filter((entry) => !isUsed(entry)).map(({ name }) => name),
  ];
  if (layout) {
    const { platform } = layout;
    const claimed = (await platform.complete?.(layout.claimed, entries)) ?? layout.claimed;
    const taken = new Set(claimed.map(({ entry }) => entry));
    if (taken.size === 0)
      throw new UsageError(`${path} does not say whose any submission is. Download it again.`);
    const [title, other] = new Set(claimed.map(({ title }) => title));
    if (other)
      throw new UsageError(`${path} mixes work on "${title}" and on "${other}". Grade them apart.`);
    const isUsed = (entry: Entry) => taken.has(entry) || platform.ownFiles?.test(entry.name);
    return { platform, attempts: platformAttempts(claimed), unused: unused(isUsed) };
  }

  const example = entries[0] ? ` It holds names such as "${entries[0].name}".` : '';
  if (platforms.length === 1) {
    throw new UsageError(
      `Nothing in ${path} is named as ${platforms[0].title} names a submission.${example} Check --platform, or leave it out.`,
    );
  }
  const loose = signOfOneSubmission(entries, rest.naming);
  if (loose) {
    throw new UsageError(
      `${path} holds ${loose}, so it looks like one submission. Give each student a folder, or run \`${command('check', '--from', isArchive(path) ? '<folder>' : path)}\`.`,
    );
  }
  const attempts = folderAttempts(entries.filter(mayBeStudent));
  if (attempts.length === 0) {
    throw new UsageError(
      `${path} has no students.${example} Give a platform's download, or one folder or zip for each student.`,
    );
  }
  return { attempts, unused: unused(mayBeStudent) };
}
