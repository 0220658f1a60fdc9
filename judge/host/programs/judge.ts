// The engine judges a program as it does a function, once it has a sandbox that runs programs.

import { join } from 'node:path';
import type { Exercise, Judge } from '../../engine/environment.js';
import { SetupError } from '../../engine/errors.js';
import { optional } from '../../engine/feedback/feedback.js';
import type { Program, Unusable } from '../../engine/program.js';
import { explainProgram } from '../../engine/programs/feedback.js';
import { locateInMessage } from '../../engine/programs/locate.js';
import { hasSecrets } from '../../engine/programs/public-tests.js';
import type { Feedback } from '../../engine/result.js';
import type { JudgedGroup } from '../../engine/verdicts/groups.js';
import type { Course } from '../course/course.js';
import { writeWhole } from '../files/write.js';
import type { CourseJudge } from '../open-judge.js';
import { command, displayPath } from '../spelling.js';
import { buildBlank } from './build.js';
import { isBundled } from './languages.js';
import { type ProgramSandbox, programSandbox } from './session.js';
import { sourceOf } from './source.js';

export type ProgramJudge = Judge & { sandbox: ProgramSandbox };

const MESSAGE_LINES = 12;

const siteOf = ({ sandbox, course, signal }: CourseJudge) => ({
  isolation: sandbox.isolation,
  course: course.root,
  signal,
});

/** With a `program`, the time limits are those of its language. */
export function programJudge(
  judge: CourseJudge,
  exercise: Exercise,
  program?: Program,
): ProgramJudge {
  const scaled = program && exercise.program?.timeMultipliers;
  const multiplier = scaled ? sourceOf(program.code).language.timeMultiplier : 1;
  const sandbox = programSandbox(siteOf(judge), exercise.program?.outputMb ?? 0);
  return { ...judge, sandbox, timeScale: judge.timeScale * multiplier };
}

/** Gives the judge for the program, or why it does not compile. Throws if the machine is at fault. */
export async function compileProgram(
  given: CourseJudge,
  exercise: Exercise,
  program: Program,
): Promise<ProgramJudge | Unusable> {
  const { entry, sources, code } = program;
  const { language } = sourceOf(code);
  const confined = given.sandbox.isolation === 'os' || isBundled(language);
  if (!confined && given.forOthers && !given.allowUnconfined) {
    throw new SetupError(
      `${entry} was not run: without \`os\` isolation, a ${language.name} program can read and change all of this machine's files. Grade on Linux with bubblewrap, or add --allow-unconfined to run it even so.`,
    );
  }
  const judge = programJudge(given, exercise, program);
  const built = await judge.sandbox.build(code);
  if (typeof built !== 'string') return judge;
  await buildBlank(language, siteOf(given));
  const lines = built.split('\n');
  const first = Math.max(
    0,
    lines.findIndex((line) => /\berror\b|undefined reference/.test(line)),
  );
  // A line that starts with a space quotes the source, which `location` shows.
  const said = lines.slice(first).filter((line) => !/^\s/.test(line));
  const message = (said.length > 0 ? said : lines)
    .slice(0, MESSAGE_LINES)
    .join('\n')
    .slice(0, 1500);
  const location = locateInMessage(sources, built);
  return { verdict: 'compile-error', message, location, entry, sources };
}

/** An input that is too large to show is saved in `saveIn`. */
export async function programFeedback(
  trial: { judge: Judge; exercise: Exercise; program: Program },
  failed: JudgedGroup,
  { saveIn, forOthers }: { saveIn?: string; forOthers?: boolean },
): Promise<Feedback> {
  const { feedback, tooLarge } = await explainProgram(trial, failed, !forOthers);
  if (!tooLarge || !saveIn) return feedback;
  const { id } = trial.exercise;
  const saved = await optional(undefined, () => {
    const file = join(saveIn, `${id}.in`);
    writeWhole(file, tooLarge, { durable: false });
    const savedTo = displayPath(file);
    return { savedTo, rerun: command('run', id, '--file', savedTo) };
  });
  return { ...feedback, ...saved };
}

/** A pass in a handout must not be taken for the mark. */
export function secretNotes({ outline }: Course, { program }: Exercise): string[] {
  if (!outline.handout || !hasSecrets(program)) return [];
  return [
    'Only the public tests were run. The mark also depends on tests that your instructor keeps.',
  ];
}
