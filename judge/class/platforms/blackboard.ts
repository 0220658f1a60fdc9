// Blackboard Original, from its help pages and from scripts that read its downloads.
import { decodeSource } from '../../engine/submission/source.js';
import { parseClock } from './dates.js';
import {
  type Claimed,
  columnNamed,
  columnsNamed,
  MARKS,
  markColumns,
  type Platform,
  type When,
} from './platform.js';

/** The word before the time is "attempt", in the site's language. */
const NAME =
  /^(?<owner>.+?_.+?)_\p{L}+_(?<day>\d{4}-\d\d-\d\d)-(?<time>\d\d-\d\d-\d\d)(?:_(?<file>.+)|\.txt)$/su;

/** Hours ahead of UTC. Names that several zones share, such as CST and IST, are left out. */
const ZONES: Record<string, number> = {
  ...{ UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, SAST: 2 },
  ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8 },
  ...{ HST: -10, SGT: 8, HKT: 8, JST: 9, KST: 9, AWST: 8, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
};

function submitted(receipt: string): When | undefined {
  const line = receipt.split(/\r?\n/)[2] ?? '';
  const [clock, hours] = [parseClock(line), ZONES[/\b[A-Z]{3,4}$/.exec(line.trim())?.[0] ?? '']];
  return clock === undefined || hours === undefined ? undefined : { at: clock - hours * 3_600_000 };
}

const unescaped = (name: string) =>
  name.replace(/%(20|28|29)/g, (escaped) => decodeURIComponent(escaped));

/** The receipt lists each file twice: by the student's name for it, and on the next line by its own. */
function originalName(receipt: string, name: string): string | undefined {
  const values = receipt.split(/\r?\n/).map((line) => line.replace(/^[^:]*:/, '').trim());
  const original = values[values.lastIndexOf(name) - 1]?.replace(/^.*[\\/]/, '');
  return original && !/^\.+$/.test(original) ? original : undefined;
}

/** An assignment's name and a username may both hold `_`, so the part that all share is the former. */
function sharedTitle(owners: string[]): string {
  const parts = owners[0].split('_').slice(0, -1);
  while (parts.length > 1 && !owners.every((owner) => owner.startsWith(`${parts.join('_')}_`)))
    parts.pop();
  return parts.join('_');
}

/** Without a receipt, what seems part of the assignment's name may be part of every username. */
const endingsOf = (owner: string, id: string) =>
  [...owner.slice(0, -id.length - 1).matchAll(/_/g)].map(({ index }) => owner.slice(index + 1));

async function complete(claimed: Claimed[]): Promise<Claimed[]> {
  const receipts = new Map<string, string>();
  for (const { owner, attempt, file, entry } of claimed) {
    if (!file && entry.file && entry.file.size < 2 ** 20) {
      const receipt = decodeSource(await entry.file.read()).normalize('NFC');
      receipts.set(owner + attempt, receipt).set(owner, receipt);
    }
  }
  const shared = sharedTitle(claimed.map(({ owner }) => owner));
  return claimed.map((claim) => {
    const receipt = receipts.get(claim.owner + claim.attempt) ?? '';
    const [, name, username] =
      /^[^:\n]*: *(.*?)(?: \(([^()\n]+)\))?\s*$/m.exec(receipts.get(claim.owner) ?? '') ?? [];
    const isStated = claim.owner.endsWith(`_${username}`);
    const id = isStated ? username : claim.owner.slice(shared.length + 1);
    return {
      ...claim,
      members: [{ name: name ?? '', ids: isStated ? [id] : [id, ...endingsOf(claim.owner, id)] }],
      title: claim.owner.slice(0, -id.length - 1),
      when: submitted(receipt) ?? claim.when,
      file: claim.file && (originalName(receipt, claim.entry.name) ?? unescaped(claim.file)),
    };
  });
}

export const blackboard: Platform = {
  name: 'blackboard',
  title: 'Blackboard',
  claim(text) {
    const { owner, day, time, file } = NAME.exec(text)?.groups ?? {};
    if (!owner) return undefined;
    const attempt = `${day} ${time.replaceAll('-', ':')}`;
    const clock = Date.parse(`${attempt.replace(' ', 'T')}Z`);
    const members = [{ name: '', ids: [owner] }];
    return { owner, members, attempt, order: clock, when: { clock }, file };
  },
  complete,
  sheet: {
    headings: ['Last Name', 'First Name', 'Username', 'Student ID', MARKS],
    columns(header) {
      const ids = columnsNamed(header, 'Username');
      if (ids.length === 0 || !header.some((heading) => /\|\d+$/.test(heading))) return undefined;
      const marks = markColumns(
        header,
        /^(?!(?:Weighted )?Total \[)(?<title>.*?)\s*(?:\[[^[\d]*(?<max>[\d.,]*)[^[]*\])?\s*\|\d+$/is,
      );
      return {
        ids,
        aliases: columnsNamed(header, 'Student ID'),
        names: columnsNamed(header, 'First Name', 'Last Name'),
        group: columnNamed(header, 'Group'),
        marks,
      };
    },
  },
};
