import { exportOf, isSequence } from '../../engine/classes/sequence.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { UsageError } from '../../engine/errors.js';
import { locateError } from '../../engine/program.js';
import { textOf } from '../../engine/programs/compare.js';
import type { Feedback } from '../../engine/result.js';
import { conform } from '../../engine/values/compare.js';
import { type Course, openCourse, resolveId } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { withJudge } from '../../host/open-judge.js';
import { isProgram } from '../../host/programs/settings.js';
import { command, displayPath } from '../../host/spelling.js';
import { bundleExercise } from '../../host/submission/bundle.js';
import { workFolder } from '../../student/progress/work.js';
import { answerText, writeAnswer } from '../../student/run/answer.js';
import { argumentsFor, gatherInputs } from '../../student/run/arguments.js';
import { callIn, openSession } from '../../student/run/call.js';
import { debuggable } from '../../student/run/debuggable.js';
import { casesUsing, exampleOf } from '../../student/run/example.js';
import { expectedText } from '../../student/run/expected.js';
import { programInput, runProgram } from '../../student/run/program.js';
import { sequenceCall, transcriptOf } from '../../student/run/sequence.js';
import { feedbackLines } from '../../views/reports/feedback-text.js';
import { safeText } from '../../views/terminal/safe-text.js';
import { clearStatus, showPreparing } from '../../views/terminal/status.js';
import { colour, terminalWidth } from '../../views/terminal/style.js';

interface RunOptions {
  course?: string;
  file?: string;
  args?: string;
  out?: string;
  inspect?: boolean;
}

function fail(work: string, feedback: Feedback): number {
  const style = { colour, width: terminalWidth(), folder: displayPath(work) };
  console.error(feedbackLines(feedback, style).join('\n'));
  return 1;
}

const SETTING = { seed: PRACTICE_SEED, spares: 0, onEvent: showPreparing };

async function answerTo(course: Course, work: string, id: string) {
  const bundled = await bundleExercise(work, id, course);
  if ('verdict' in bundled && bundled.verdict === 'missing')
    throw new UsageError(`${bundled.message} For a starter: \`${command('show', id)}\``);
  return bundled;
}

async function runOnInput(
  course: Course,
  work: string,
  id: string,
  words: string[],
  options: RunOptions,
) {
  const program = await answerTo(course, work, id);
  if ('verdict' in program) return fail(work, program);
  const [input, exercise] = [await programInput(words, options), await loadExercise(course, id)];
  const outcome = await withJudge(course, SETTING, (judge) => {
    clearStatus();
    return runProgram(judge, exercise, program, input);
  });
  if (!('value' in outcome)) return fail(work, outcome);
  const { value } = outcome;
  if (options.out !== undefined) console.error(safeText(writeAnswer(value, options.out, work)));
  else process.stdout.write(process.stdout.isTTY ? safeText(textOf(value)) : value);
  return 0;
}

export async function run([typed, ...rest]: string[], options: RunOptions): Promise<number> {
  const course = openCourse(options.course);
  const work = workFolder();
  const id = resolveId(course, typed);
  if (isProgram(course, id)) return runOnInput(course, work, id, rest, options);
  const [name, ...words] = rest;
  if (name === undefined)
    throw new UsageError(`Name the function to call: \`${command('run', id, '<function>')}\``);
  const fn = exportOf({ fn: name });
  const inputs = gatherInputs(words, options);
  const bundled = await answerTo(course, work, id);
  if ('verdict' in bundled) return fail(work, bundled);
  const program = options.inspect ? await debuggable(course, work, bundled, fn) : bundled;
  const exercise = await loadExercise(course, id);

  return withJudge(course, SETTING, async (judge) => {
    const tests = await casesUsing(exercise, fn, inputs.length, judge).finally(clearStatus);
    const example = exampleOf(tests, fn);
    const call = tests.some(isSequence)
      ? sequenceCall(fn, inputs, tests)
      : { fn, args: argumentsFor(fn, inputs, example) };
    const session = await openSession(judge.sandbox, options.inspect);
    const known = example.answer !== undefined;
    const outcome = await callIn(session, program, call, known).finally(() => session.close());
    const showExpected = async (code: number) => {
      const text = await expectedText(
        exercise,
        tests,
        call,
        'value' in outcome ? outcome : undefined,
      );
      if (text) console.error(safeText(text));
      return code;
    };
    if (!('value' in outcome)) return showExpected(fail(work, outcome));

    if (isSequence(call) && options.out === undefined) {
      const { text, stopped } = transcriptOf(call, outcome.value);
      if (text) console.log(safeText(text));
      if (stopped)
        return fail(work, {
          message: `${fn}.${stopped.member} threw ${stopped.error.text}`,
          location: locateError(program, stopped.error.stack),
        });
    } else if (options.out === undefined) console.log(answerText(outcome.value));
    else {
      // The judge takes a plain array for bytes, so a file gets it as bytes too.
      const fitted = conform(outcome.value, example.answer);
      const { value } = 'value' in fitted ? fitted : outcome;
      console.error(safeText(writeAnswer(value, options.out, work)));
    }
    return showExpected(0);
  });
}
