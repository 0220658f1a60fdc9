// While a group runs for long, a copy looks for a loop that never ends, so that its line can be
// shown before the limit is up. It has a sandbox of its own, and no part in the verdict.
import { inputSize, PRACTICE_SEED, type TestCase } from '../course/test-case.js';
import type { Exercise, Judge } from '../environment.js';
import type { Program } from '../program.js';
import type { Feedback } from '../result.js';
import type { Failure, Trial } from '../verdicts/executor.js';
import { casesOf } from '../verdicts/groups.js';
import { runUnedited, STUCK } from './copies/baseline.js';
import { withCopies } from './copies/copies.js';
import { profiledScript } from './copies/script.js';
import { findEndlessLoop } from './lines/endless.js';
import { optional } from './optional.js';
import { wholeCallText } from './shown-call.js';
import { TINY } from './signature.js';
import { type Study, study } from './study.js';

/** Right code is nearly always through a group of small cases by then. */
const PATIENCE_MS = 250;

export interface Lookout {
  /** To judge with, in place of the judge that was given. */
  judge: Judge;
  /** What has been found out about this failure in the meantime. */
  studyOf(failure: Failure): Promise<Study | undefined>;
  stop(): void;
}

async function look(
  trial: Trial,
  onLoop: (feedback: Feedback) => void,
  onStuck: (test: TestCase) => void,
) {
  const tests = await casesOf(trial.exercise, trial.group, trial.judge);
  const tiny = tests.filter((test) => inputSize(test) <= TINY);
  if (tiny.length === 0) return undefined;
  return withCopies(trial, async (copies) => {
    const syntax = await copies.syntax();
    const counted = await runUnedited(copies, profiledScript(syntax), tiny, STUCK.fuel / 4);
    const first = counted.find(({ fault }) => fault);
    const loop = first?.spent && (await findEndlessLoop(copies, first.test));
    if (!loop) return undefined;
    onStuck(first.test);
    const message = 'This loop keeps going round.';
    onLoop({ message, call: wholeCallText(first.test), location: syntax.placeOf(loop.node) });
    return study(copies, first as Failure);
  });
}

export function startLookout(
  judge: Judge,
  exercise: Exercise,
  program: Program,
  onLoop: (feedback: Feedback) => void,
): Lookout {
  const studies = new Map<TestCase, Promise<Study | undefined>>();
  const stopping = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running: string | undefined;

  function begin(name: string) {
    const group = exercise.groups.find((each) => each.name === name);
    if (!group || group.timed || judge.seed !== PRACTICE_SEED) return;
    const trial = {
      judge: { ...judge, signal: stopping.signal, onEvent: undefined },
      exercise,
      group,
      program,
    };
    const found: Promise<Study | undefined> = optional(undefined, () =>
      look(
        trial,
        (feedback) => running === name && onLoop(feedback),
        (test) => studies.set(test, found),
      ),
    );
  }

  const stop = () => {
    clearTimeout(timer);
    stopping.abort();
    judge.signal?.removeEventListener('abort', stop);
  };
  judge.signal?.addEventListener('abort', stop);
  return {
    judge: {
      ...judge,
      onEvent(event) {
        clearTimeout(timer);
        running = event.kind === 'running' ? event.group : undefined;
        if (running) timer = setTimeout(begin, PATIENCE_MS, running);
        judge.onEvent?.(event);
      },
    },
    studyOf: async ({ test }) => studies.get(test),
    stop,
  };
}
