// Who is in the class, and which attempt counts for each of them.
import { UsageError } from '../engine/errors.js';
import { count } from '../engine/values/literal.js';
import type { Attempt, Download } from './download/download.js';
import { stemsOf } from './file-names.js';
import type { When, Who } from './platforms/platform.js';
import { labelOf, matcherFor, settleIt } from './sheets/match.js';
import type { Roster } from './sheets/roster.js';

export interface Student extends Who {
  /** The platform's id, or '' if there is none. */
  id: string;
  /** Names the student's files in the output. It is unique, and safe on every file system. */
  stem: string;
  /** The last is the one that counts. The members of a group share theirs. */
  attempts: Attempt[];
  when?: When;
  /** Their place in the roster's rows. */
  row?: number;
  /** Things for the instructor to look into. */
  notes: string[];
}

/** Alphabetical, and unlike a locale's order the same on every machine, as shards need. */
export function byName(a: Pick<Student, 'name' | 'stem'>, b: typeof a): number {
  const [x, y] = [a, b].map(
    ({ name, stem }) =>
      `${name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()}\0${name}\0${stem}`,
  );
  return x < y ? -1 : x > y ? 1 : 0;
}

const studentOf = ({ name, ids }: Who, id = ids[0] ?? ''): Student => ({
  ...{ name: name || id, ids, id, stem: '' },
  ...{ attempts: [], notes: [] },
});

function putInOrder(student: Student, { platform }: Download, roster?: Roster): void {
  const { attempts } = student;
  if (attempts.length < 2) return;
  const owners = [...new Set(attempts.map(({ owner }) => `"${owner}"`))];
  // Unless the platform itself lists the members, two owners may be two people of one name.
  const told =
    owners.length > 1 && roster?.people.find(({ row }) => row === student.row)?.downloadIds.length;
  if (roster && owners.length > 1 && !platform?.listsMembers && !told) {
    throw new UsageError(
      `Both ${owners[0]} and ${owners[1]} fit ${labelOf(student)} of the roster. ${settleIt(roster.file)}`,
    );
  }
  if (attempts.some(({ order }) => order === undefined)) {
    const names = attempts.map(({ attempt, owner }) => `"${attempt ?? owner}"`).join(' and ');
    throw new UsageError(
      `${labelOf(student)} handed in ${names}, and it is not clear which is the latest. Unpack the download, and remove all but one.`,
    );
  }
  attempts.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

/** What tells equal names apart. A folder's name needs nothing more. */
function keyOf({ id, name, row, attempts }: Student): string {
  if (row !== undefined) return `#${id || name}`;
  return attempts[0].owner === name ? name : `${id || attempts[0].owner} ${name}`;
}

export function studentsOf(download: Download, roster?: Roster): Student[] {
  const enrolled = new Map(
    roster?.people.map((each) => [each, { ...studentOf(each), row: each.row, when: each.when }]),
  );
  const others = new Map<string, Student>();
  const match = roster && matcherFor(roster, download);
  for (const attempt of download.attempts) {
    for (const who of attempt.members) {
      const { people = [], note } = match?.(who) ?? {};
      const students: Student[] = people.flatMap((each) => enrolled.get(each) ?? []);
      if (students.length === 0) {
        const key = `${who.ids[0] ?? attempt.owner}\0${who.name}`;
        const student = others.get(key) ?? studentOf(who, download.platform ? undefined : '');
        if (roster) student.notes = ['This work is from someone who is not on the roster.'];
        others.set(key, student);
        students.push(student);
      }
      for (const student of students) {
        if (!student.attempts.includes(attempt)) student.attempts.push(attempt);
        if (note) student.notes = [note];
      }
    }
  }
  if (roster && [...enrolled.values()].every(({ attempts }) => attempts.length === 0)) {
    throw new UsageError(
      `Nobody in the download is on the roster. The download has ${labelOf([...others.values()][0])}, and ${roster.file} has ${labelOf(roster.people[0])}. Give the sheet of this course and this assignment, and a download that is not anonymous.`,
    );
  }

  const all: Student[] = [...enrolled.values(), ...others.values()];
  const stems = stemsOf(all.map((each) => ({ name: each.name, key: keyOf(each) })));
  for (const [i, student] of all.entries()) {
    putInOrder(student, download, roster);
    student.stem = stems[i];
    const last = student.attempts.at(-1);
    student.when = last && (last.when ?? student.when);
  }
  return all.sort(byName);
}

/** A sentence on what was found. */
export function layoutText({ platform, attempts }: Download, students: Student[]): string {
  const present = students.filter((each) => each.attempts.length > 0).length;
  const absent = students.length - present;
  const rest = absent > 0 ? ` ${count(absent)} more on the roster handed in nothing.` : '';
  return `Layout: ${platform?.title ?? 'a folder or zip for each student'}, with ${count(present, 'student')} and ${count(attempts.length, 'attempt')}.${rest}`;
}
