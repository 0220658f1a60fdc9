import { exportOf, isSequence } from '../../engine/classes/sequence.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { UsageError } from '../../engine/errors.js';
import { locateError } from '../../engine/program.js';
import type { Feedback } from '../../engine/result.js';
import { conform } from '../../engine/values/compare.js';
import { openCourse, resolveId } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { withJudge } from '../../host/open-judge.js';
import { command, displayPath } from '../../host/spelling.js';
import { bundleExercise } from '../../host/submission/bundle.js';
import { workFolder } from '../../student/progress/work.js';
import { answerText, writeAnswer } from '../../student/run/answer.js';
import { argumentsFor, gatherInputs } from '../../student/run/arguments.js';
import { callIn, openSession } from '../../student/run/call.js';
import { debuggable } from '../../student/run/debuggable.js';
import { casesUsing, exampleOf } from '../../student/run/example.js';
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

export async function run([typed, name, ...words]: string[], options: RunOptions): Promise<number> {
  const fn = exportOf({ fn: name });
  const course = openCourse(options.course);
  const work = workFolder();
  const id = resolveId(course, typed);
  const inputs = gatherInputs(words, options);
  const bundled = await bundleExercise(work, id, course);
  if ('verdict' in bundled) {
    if (bundled.verdict !== 'missing') return fail(work, bundled);
    throw new UsageError(`${bundled.message} For a starter: \`${command('show', id)}\``);
  }
  const program = options.inspect ? await debuggable(work, bundled, fn) : bundled;
  const exercise = await loadExercise(course, id);

  const setting = { seed: PRACTICE_SEED, spares: 0, onEvent: showPreparing };
  return withJudge(course, setting, async (judge) => {
    const tests = await casesUsing(exercise, fn, inputs.length, judge).finally(clearStatus);
    const example = exampleOf(tests, fn);
    const call = tests.some(isSequence)
      ? sequenceCall(fn, inputs, tests)
      : { fn, args: argumentsFor(fn, inputs, example) };
    const session = await openSession(judge.sandbox, options.inspect);
    const known = example.answer !== undefined;
    const outcome = await callIn(session, program, call, known).finally(() => session.close());
    if (!('value' in outcome)) return fail(work, outcome);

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
    return 0;
  });
}
