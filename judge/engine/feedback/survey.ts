// A survey is a run over a group's small cases. A learner whose survey comes out as a known
// mistake's does has, as far as behaviour can show, made that mistake.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest } from '../../host/cache.js';
import type { Recipe } from '../../host/cases/prepared.js';
import { inputSize, subjectOf, type TestCase } from '../course/test-case.js';
import { attemptFiles, loadAttempts } from '../../host/course/attempts.js';
import { filesOf } from '../../host/course/course.js';
import { type Exercise, type Group, withPrerequisites } from '../course/exercise.js';
import { casesOf } from '../verdicts/groups.js';
import { type Judge, limitsOf } from '../../host/open-judge.js';
import { withRunner } from '../verdicts/executor.js';
import { sizeOf } from '../values/compare.js';
import { encode } from '../values/encode.js';
import { TRUSTED_LIMIT } from '../values/format.js';
import { type KnownMistake, signatureOf } from './signature.js';

const SMALL = 2048;
/** A short input may have a long answer, which would take most of a survey's time. */
const SMALL_ANSWER = 100_000;

const isSmall = (test: TestCase) =>
  inputSize(test) <= SMALL && sizeOf(test.expected) <= SMALL_ANSWER;

/** The small cases of a group and its prerequisites, by subject, smallest first. */
export async function surveyCases(
  judge: Judge,
  exercise: Exercise,
  group: Group,
): Promise<Map<string, TestCase[]>> {
  const bySubject = new Map<string, TestCase[]>();
  const own = (await casesOf(judge, exercise, group)).filter(isSmall);
  for (const test of own) bySubject.set(subjectOf(test), []);
  for (const source of own.length > 0 ? withPrerequisites(exercise, group) : []) {
    // Another group's case was never meant for this group's own checkers.
    const tests = (await casesOf(judge, exercise, source)).filter(
      ({ fn }) => source === group || !(group.check[fn] || source.check[fn]),
    );
    for (const test of tests) if (isSmall(test)) bySubject.get(subjectOf(test))?.push(test);
  }
  for (const tests of bySubject.values()) tests.sort((a, b) => inputSize(a) - inputSize(b));
  return bySubject;
}

function attemptsDigest({ course, id }: Exercise): string {
  if (attemptFiles(course, id).length === 0) return '';
  const folder = join(course.root, filesOf(id).attempts);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  return digest(...files.sort().map((name) => readFileSync(join(folder, name))));
}

/** How each attempt with a diagnosis does in the group's survey. `judge` has the practice seed. */
export function knownMistakes(
  judge: Judge,
  exercise: Exercise,
  group: Group,
): Recipe<KnownMistake[]> {
  async function make() {
    const cases = await surveyCases(judge, exercise, group);
    const attempts =
      cases.size > 0 ? await loadAttempts(exercise.course, exercise.id, judge.pool) : [];
    const mistakes: KnownMistake[] = [];
    for (const { declared, program } of attempts) {
      if (declared.verdict === 'accepted' || !declared.diagnosis) continue;
      const signatures: KnownMistake['signatures'] = {};
      await withRunner(
        { judge, exercise, group, program },
        limitsOf(judge, group),
        async (runner) => {
          for (const [subject, tests] of cases)
            signatures[subject] = signatureOf(tests, await runner.examineAll(tests));
        },
      );
      mistakes.push({
        diagnosis: declared.diagnosis,
        match: declared.match ?? 'answers',
        signatures,
      });
    }
    return encode(mistakes, TRUSTED_LIMIT);
  }
  const key = `${SMALL} ${SMALL_ANSWER} ${attemptsDigest(exercise)}`;
  return { name: `mistakes-${group.name}`, key, make };
}
