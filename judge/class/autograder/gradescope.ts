import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { unzipSync, type Zippable, zipSync } from 'fflate';
import type { Assignment } from '../../engine/course/assignment.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { UsageError } from '../../engine/errors.js';
import { jsonText } from '../../engine/values/json.js';
import type { Course } from '../../host/course/course.js';
import { writeWhole } from '../../host/files/write.js';
import { unmarkedResults } from '../../views/reports/gradescope.js';
import { privateFiles } from './private-files.js';
import type { ProgramNeeds } from './programs.js';
import { template } from './template.js';

const SCRIPTS = ['setup.sh', 'run_autograder'];
const UNIX = 3;

/** The seed in the zip that is about to be replaced. Any other file there is not ours to replace. */
function earlierSeed(out: string): string | undefined {
  if (!existsSync(out)) return undefined;
  if (statSync(out).isDirectory())
    throw new UsageError(`${out} is a folder. Give --out a name such as autograder.zip.`);
  const bytes = readFileSync(out);
  try {
    return Buffer.from(unzipSync(bytes, { filter: ({ name }) => name === 'seed' }).seed).toString();
  } catch {
    throw new UsageError(`${out} exists, and is not an earlier autograder. Give another --out.`);
  }
}

/** Writes the zip, and returns what to tell the instructor. */
export function writeGradescopeZip(
  course: Course,
  ids: string[],
  out: string,
  given?: string,
  assignment?: Assignment,
  needs?: ProgramNeeds,
) {
  const earlier = earlierSeed(out);
  const seed = given ?? earlier ?? randomBytes(16).toString('hex');
  // The scripts would lose a line break at its end, and grade on other cases than `grade` does.
  if (seed === PRACTICE_SEED || !/^.+$/.test(seed))
    throw new UsageError(
      'The seed must be one line of secret text. Leave it out for a random one.',
    );

  const files = new Map([
    ...SCRIPTS.map((name) => [name, template(`gradescope/${name}`, ids, needs)] as const),
    ...privateFiles(course, assignment),
    ['seed', seed],
    ['unfinished.json', jsonText(unmarkedResults('It stopped before it had judged your files.'))],
  ]);
  const entries: Zippable = {};
  for (const [name, content] of files) {
    const mode = SCRIPTS.includes(name) ? 0o100755 : 0o100600;
    entries[name] = [Buffer.from(content), { os: UNIX, attrs: mode * 2 ** 16 }];
  }
  mkdirSync(dirname(out), { recursive: true });
  writeWhole(out, Buffer.from(zipSync(entries)), { mode: 0o600 });
  const which = given ? 'your seed' : earlier ? 'the same seed as before' : 'a new, random seed';
  return `Upload it under "Configure Autograder". Keep it private: it holds the solutions and, in the file \`seed\`, ${which}.`;
}
