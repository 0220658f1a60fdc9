import type { CallSolution, Measured, Workbench } from '../../engine/authoring/lab.js';
import { CourseError, messageOf } from '../../engine/errors.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { callProgram, TooLarge } from './calls.js';
import { type Solution, solutionsOf } from './solutions.js';

export interface Bench extends Workbench {
  /** Each exercise that was asked for, with what can stand for it. */
  solutions: Map<string, Solution[]>;
  /** Why a figure is not by the solutions that were tried first. */
  setbacks: string[];
}

/** `done` tells how far a long measurement has come. */
export type OnProgress = (label: string, done?: string) => void;

export function openBench(judge: CourseJudge, work: string, onProgress: OnProgress): Bench {
  const solutions = new Map<string, Solution[]>();
  const setbacks: string[] = [];

  /** The learner's solutions with references for the rest, and then references alone. */
  async function teamsFor(exercises: string[]): Promise<Map<string, Solution>[]> {
    for (const id of exercises) {
      if (!solutions.has(id)) solutions.set(id, await solutionsOf(judge, work, id));
    }
    const team = (fits: (solution: Solution) => boolean) =>
      new Map(
        exercises.flatMap((id) => {
          const solution = solutions.get(id)?.find(fits);
          return solution ? [[id, solution]] : [];
        }),
      );
    const [best, references] = [team(() => true), team(({ by }) => by === 'reference')];
    const differ = exercises.some((id) => best.get(id) !== references.get(id));
    return (differ ? [best, references] : [best]).filter((members) =>
      exercises.every((id) => members.has(id)),
    );
  }

  function callerFor(label: string, team: Map<string, Solution>): CallSolution {
    return (exercise, fn, calls) => {
      const program = team.get(exercise)?.program;
      if (!program) throw new CourseError(`"${label}" calls ${exercise}, so list it in measure.`);
      onProgress(label, fn);
      return callProgram(judge, program, fn, calls, (count) =>
        onProgress(label, `${fn}, ${count} of ${calls.length}`),
      );
    };
  }

  async function measure<T>(
    label: string,
    exercises: string[],
    job: (call: CallSolution) => Promise<T>,
  ): Promise<Measured<T> | undefined> {
    for (const team of await teamsFor(exercises)) {
      const yours = exercises.filter((id) => team.get(id)?.by === 'yours');
      onProgress(label);
      try {
        const value = await job(callerFor(label, team));
        return { value, by: [...new Set([...team.values()].map(({ by }) => by))] };
      } catch (error) {
        if (error instanceof CourseError) throw error;
        const whose = yours.length > 0 ? `your ${yours.join(' and ')}` : 'the reference';
        const setback = `${label}, with ${whose}: ${messageOf(error)}.`;
        if (yours.length === 0 && !(error instanceof TooLarge)) throw new CourseError(setback);
        setbacks.push(setback);
      }
    }
    return undefined;
  }

  return { measure, solutions, setbacks };
}
