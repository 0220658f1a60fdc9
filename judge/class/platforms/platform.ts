// What the kit must know of a learning platform. Each platform is one such row, in a file of its own.
import type { Entry } from '../download/entries.js';

/** Someone as a download names them. The first id is the one to show. */
export interface Who {
  name: string;
  ids: string[];
}

/** What is known of when work came in. */
export type When =
  /** An instant, in milliseconds since 1970. */
  | { at: number }
  /** The reading of a clock in an unknown time zone, as if it were UTC. */
  | { clock: number }
  /** So many milliseconds after the due time. */
  | { lateBy: number }
  /** Late, or perhaps late, by an unknown time. The words say how that is known. */
  | { unclear: string };

/** What the name of a file or folder at the top of a download says about it. */
export interface Claim {
  /** The same for all that one student or group handed in. */
  owner: string;
  members: Who[];
  /** The same for all parts of one attempt. The report shows it. */
  attempt?: string;
  /** Puts an owner's attempts in order. */
  order?: number;
  when?: When;
  /** The name that the student gave it. A folder needs none, and a file without one is not theirs. */
  file?: string;
  serial?: number;
  /** Where the platform looks for this owner's report in an uploaded zip. */
  feedback?: string;
  /** The assignment's name on the platform. */
  title?: string;
}

export interface Claimed extends Claim {
  entry: Entry;
}

/** Where a sheet keeps what. Columns are numbered from 0, and one that is absent is -1. */
export interface Columns {
  /** A student's id is in the first of these that is filled. */
  ids: number[];
  /** Other things that tell one student from another. */
  aliases: number[];
  /** Joined, they give the name. */
  names: number[];
  group: number;
  /** Each column that takes marks. */
  marks: { column: number; title: string; max?: string }[];
  status?: number;
}

export interface Platform {
  /** As --platform takes it. */
  name: string;
  title: string;
  claim(name: string, isFolder: boolean): Claim | undefined;
  /** Whether so many claims are more than chance. */
  isConvincing?(claimed: Claimed[], entries: Entry[]): boolean;
  /** Adds what the download's other files say. It may drop a claim. */
  complete?(claimed: Claimed[], entries: Entry[]): Promise<Claimed[]>;
  /** Files of the platform's own, which are no surprise. */
  ownFiles?: RegExp;
  /** The sheet has none of the ids that the download has. */
  matchesByName?: boolean;
  /** Each submission says who made it, so a student may have several under different names. */
  listsMembers?: boolean;
  /** Work that it does not call late is on time. */
  marksLateWork?: boolean;
  /** A report can be uploaded only under a name that `claim` gave. */
  namesFeedback?: boolean;
  sheet?: Sheet;
}

/** Stands among a sheet's headings for the column of marks. */
export const MARKS = '(marks)';

export interface Sheet {
  /** Undefined unless `header` is that of this platform's sheet. `rows` are those below it. */
  columns(header: string[], rows: string[][]): Columns | undefined;
  /** The headings that the platform needs back, in this order and exactly this letter case. */
  headings: string[];
  /** It holds no other assignment's marks, so all its columns go back. */
  isForOneAssignment?: boolean;
  /** A row that is no student's, and goes back with the sheet. */
  describesColumns?(row: string[]): boolean;
  /** The id within a cell. */
  idIn?(cell: string): string;
  lateness?(status: string): When | undefined;
  /** A mark over the column's maximum is not taken. */
  capsMarks?: boolean;
}

const fold = (heading: string) =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');

/** The columns that have one of these headings, in the order of the headings. */
export function columnsNamed(header: string[], ...headings: string[]): number[] {
  return headings.map((each) => header.map(fold).indexOf(fold(each))).filter((i) => i >= 0);
}

export const columnNamed = (header: string[], ...headings: string[]) =>
  columnsNamed(header, ...headings)[0] ?? -1;

/** The columns whose heading fits `pattern`, which captures a `title` and perhaps a `max`. */
export function markColumns(header: string[], pattern: RegExp): Columns['marks'] {
  return header.flatMap((heading, column) => {
    const { title, max } = pattern.exec(heading)?.groups ?? {};
    return title ? [{ column, title, max }] : [];
  });
}
