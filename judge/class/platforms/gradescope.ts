// Gradescope's "Export Submissions", from its help pages and from scripts that read one.
import { parse } from 'yaml';
import { parseInstant } from '../../engine/course/instant.js';
import { messageOf, UsageError } from '../../engine/errors.js';
import { decodeSource } from '../../engine/submission/source.js';
import type { Entry } from '../download/entries.js';
import type { Claimed, Platform } from './platform.js';

const METADATA = 'submission_metadata.yml';
const SUBMISSION = /^submission_\d+$/;

/** The fields of a Ruby hash, whose keys start with a colon. */
const fields = (hash: unknown): Record<string, unknown> =>
  Object.fromEntries(Object.entries(Object(hash)).map(([key, of]) => [key.replace(/^:/, ''), of]));
const textOf = (value: unknown) =>
  typeof value === 'string' && !/^(~|null)$/.test(value) ? value.trim() : '';

/** Every earlier autograder run is in the file too, which can make it a thousand times as long. */
function withoutResults(yaml: string): string {
  let wanted = true;
  return yaml
    .split('\n')
    .filter((line) => {
      if (/^(\S| {2}:\w+:)/.test(line)) wanted = /^(\S| {2}:(submitters|created_at):)/.test(line);
      return wanted;
    })
    .join('\n');
}

function parseMetadata(yaml: string): Record<string, unknown> {
  // With this schema every value stays text, so an id keeps its leading zeros.
  const options = {
    schema: 'failsafe',
    logLevel: 'error',
    uniqueKeys: false,
    maxAliasCount: -1,
  } as const;
  try {
    return Object(parse(withoutResults(yaml), options));
  } catch {
    try {
      // An alias may point into what was left out.
      return Object(parse(yaml, options));
    } catch (error) {
      const [cause] = messageOf(error).split('\n');
      throw new UsageError(`${METADATA} is damaged (${cause}). Export the submissions again.`);
    }
  }
}

async function complete(claimed: Claimed[], entries: Entry[]): Promise<Claimed[]> {
  const file = entries.find(({ name }) => name === METADATA)?.file;
  if (!file) {
    throw new UsageError(
      `There is no ${METADATA}, which says whose each submission is. Give the whole of Gradescope's export, or --platform folders.`,
    );
  }
  const metadata = parseMetadata(decodeSource(await file.read()));
  // A submission with no files may have no folder.
  const present = new Set(claimed.map(({ owner }) => owner));
  const empty = Object.keys(metadata)
    .filter((name) => SUBMISSION.test(name) && !present.has(name))
    .map((name) => ({ owner: name, members: [], entry: { name, children: () => [] } }));
  return [...claimed, ...empty].flatMap((claim) => {
    const { submitters, created_at: created } = fields(metadata[claim.owner]);
    const members = (Array.isArray(submitters) ? submitters : []).map(fields).map((each) => ({
      name: textOf(each.name),
      ids: [textOf(each.sid), textOf(each.email)].filter(Boolean),
    }));
    const time = textOf(created) || textOf(fields(created).utc);
    const at = parseInstant(time);
    const when = at === undefined ? { unclear: `The time "${time}" could not be read` } : { at };
    const attempt = `${claim.owner}, ${time.replace(/\.\d+/, '')}`;
    return members.length > 0 ? [{ ...claim, members, attempt, order: at, when }] : [];
  });
}

export const gradescope: Platform = {
  name: 'gradescope',
  title: 'Gradescope',
  listsMembers: true,
  ownFiles: /^submission_metadata\.yml$/,
  claim: (name, isFolder) =>
    isFolder && SUBMISSION.test(name) ? { owner: name, members: [] } : undefined,
  isConvincing: (_, entries) => entries.some(({ name }) => name === METADATA),
  complete,
};
