import type { Tolerance } from '../authoring/functions.js';
import { exportOf, isSequence, NEW, partsOf, thrownIn } from '../classes/sequence.js';
import { stepCase } from '../classes/steps.js';
import type { Group, Spec } from '../course/spec.js';
import type { TestCase } from '../course/test-case.js';
import type { Exercise } from '../environment.js';
import type { Thrown } from '../sandbox/session.js';
import { conform, firstDifference, isList, type Path } from '../values/compare.js';

/** Why an answer is not right. */
export type Flaw =
  /** `path` leads to the first part that is further off than the `tolerance`. */
  | { kind: 'differs'; actual: unknown; path?: Path; tolerance?: Tolerance }
  /** The part at `path` is not of the type that the reference gives. */
  | { kind: 'misfit'; actual: unknown; path: Path }
  | { kind: 'rejected'; actual: unknown; complaint: string }
  | { kind: 'did-not-throw'; actual: unknown };

type StepFault = Flaw | { kind: 'threw'; error: Thrown };

/** In a sequence of calls, `actual` holds every step's answer, and `step` is the first to go wrong. */
export type AnswerFault = StepFault & { step?: { index: number; fault: StepFault } };

export function checkersOf({ functions }: Spec, group: Group, fn: string) {
  return [functions[fn]?.check, group.check[fn]].filter((checker) => typeof checker === 'function');
}

/** That of the function, else of its class, else of the exercise. */
export function toleranceOf({ functions, tolerance }: Spec, fn: string): Tolerance | undefined {
  return functions[fn]?.tolerance ?? functions[NEW + fn.split('.')[0]]?.tolerance ?? tolerance;
}

/** Undefined if `fn` gave what was expected of it, to within its tolerance. */
export function differenceFrom(spec: Spec, fn: string, expected: unknown, actual: unknown) {
  const tolerance = toleranceOf(spec, fn);
  const path = firstDifference(expected, actual, tolerance);
  return path && ({ kind: 'differs', actual, path, tolerance } satisfies Flaw);
}

function checkCall(
  exercise: Exercise,
  group: Group,
  test: TestCase,
  actual: unknown,
): Flaw | undefined {
  if (test.kind === 'throws') return { kind: 'did-not-throw', actual };
  const checkers = checkersOf(exercise, group, test.fn);
  const compared = test.kind === 'call' && checkers.length === 0;
  const difference = compared && differenceFrom(exercise, test.fn, test.expected, actual);
  if (compared && !difference) return undefined;

  const conformed = conform(actual, test.expected);
  if ('misfit' in conformed) return { kind: 'misfit', actual, path: conformed.misfit };
  if (difference) return difference;

  for (const checker of checkers) {
    // Cases are kept and used again, so a checker that sorts in place must get copies.
    const [answer, given] = structuredClone([
      conformed.value,
      { args: test.args, expected: test.expected },
    ]) as [unknown, object];
    const said = exercise.runChecker(test.fn, () => {
      const said = checker(answer, { ...given, ...test.history });
      if (said === true || typeof said === 'string') return said;
      throw new Error(`it returned ${said}, and must return true or a sentence`);
    });
    if (said !== true) return { kind: 'rejected', actual, complaint: said };
  }
  return undefined;
}

function checkSequence(
  exercise: Exercise,
  group: Group,
  given: TestCase,
  actual: unknown,
): AnswerFault | undefined {
  if (!isList(actual)) return { kind: 'misfit', actual, path: [] };
  const name = exportOf(given);
  const checked = Object.keys(exercise.functions).some((fn) => fn.startsWith(`${name}.`));
  // One copy and one stopwatch serve all the steps, of which there may be very many.
  const test = checked ? structuredClone(given) : given;
  const direct: Exercise = { ...exercise, runChecker: (_, check) => check() };
  const checkSteps = (): AnswerFault | undefined => {
    for (let index = 0; index < partsOf(test).steps.length; index++) {
      const answer = actual[index];
      if (!checked && answer === (test.expected as unknown[])[index]) continue;
      const step = stepCase(test, index);
      const error = thrownIn(answer);
      if (error && step.kind === 'throws') continue;
      if (error) return { kind: 'threw', error, step: { index, fault: { kind: 'threw', error } } };
      const fault = checkCall(direct, group, step, answer);
      if (fault) return { kind: 'differs', actual, path: [index], step: { index, fault } };
    }
    return undefined;
  };
  return checked ? exercise.runChecker(name, checkSteps) : checkSteps();
}

/** Judges what `test.fn` returned. Throws a CourseError if a checker is broken. */
export function checkAnswer(
  exercise: Exercise,
  group: Group,
  test: TestCase,
  actual: unknown,
): AnswerFault | undefined {
  const check = isSequence(test) && test.kind === 'call' ? checkSequence : checkCall;
  return check(exercise, group, test, actual);
}
