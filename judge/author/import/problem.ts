// What `import` makes of a package or a folder, before any of it is written.
import type { Comparison } from '../../engine/authoring/program.js';
import type { Expectation } from '../../host/programs/attempts.js';

export interface Test {
  /** Its path in the package, without the ending. */
  name: string;
  /** The same for tests that are links to the same files. */
  identity: string;
  input(): Uint8Array;
  answer(): Uint8Array;
  /** For the output validator. */
  flags: string[];
}

/** Tests that earn their points together, or not at all. */
export interface Subtask {
  name: string;
  tests: Test[];
  /** In the package's own scale. */
  points: number;
  needs: Subtask[];
  sample?: boolean;
}

/** A file or a folder: the text of each file, by its path from `name`'s folder. */
export interface Code {
  name: string;
  files: Map<string, string>;
}

export interface Problem {
  title?: string;
  /** Markdown, without the title. */
  statement: string;
  /** Pictures and attachments, by their paths beside the statement. */
  pages: Map<string, () => Uint8Array>;
  subtasks: Subtask[];
  /** Without `timeMs`, the limit is `factor` times the slowest accepted run, in steps of `stepMs`. */
  time: { timeMs?: number; factor: number; stepMs: number; sameForAll: boolean };
  memoryMb: number;
  outputMb: number;
  languages?: string[];
  validator?: Code;
  submissions: (Code & { expects: Expectation })[];
  /** What the instructor should know about how it was read. */
  notes: string[];
}

/** The rules that flags give the default validator, or the first word that is no such flag. */
export function comparisonFor(flags: string[]): Comparison | string {
  const rules: Comparison = {};
  for (let i = 0; i < flags.length; i++) {
    const flag = flags[i];
    const tolerance = /^float_(absolute_|relative_)?tolerance$/.test(flag);
    const amount = tolerance ? Number(flags[++i]) : 0;
    if (!Number.isFinite(amount) || amount < 0) return `${flag} ${flags[i] ?? ''}`.trim();
    if (flag === 'case_sensitive') rules.caseSensitive = true;
    else if (flag === 'space_change_sensitive') rules.spaceSensitive = true;
    else if (!tolerance) return flag;
    if (tolerance && !flag.includes('relative')) rules.absolute = amount;
    if (tolerance && !flag.includes('absolute')) rules.relative = amount;
  }
  return rules;
}
