import { join } from 'node:path';
import type { Exercise, JudgeEvent } from '../../engine/environment.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { loadExercise } from '../../host/course/exercise.js';
import { type ExerciseOptions, type Judged, judgeExercise } from '../../host/judge.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { STATE_FOLDER } from '../progress/work.js';

interface Listener extends Required<Pick<ExerciseOptions, 'onVerdict' | 'onFeedback' | 'onLoop'>> {
  onEvent(event: JudgeEvent, exercise?: Exercise): void;
}

const MOST_SPARES = 6;
/** Starting them takes every core, so they wait until the verdict is on the screen. */
const DRAW_MS = 30;

/** Judges one exercise again and again, keeping its cases. Each round cancels the one before. */
export class Rounds {
  /** Undefined if the spec is broken, which judging then reports. */
  private readonly exercise: Promise<CourseExercise | undefined>;
  private controller = new AbortController();
  private previous: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly judge: CourseJudge,
    private readonly work: string,
    private readonly id: string,
  ) {
    this.exercise = loadExercise(judge.course, id).catch(() => undefined);
  }

  /** Gives undefined if it is cancelled, and from then on sends no event. */
  start(listener: Listener): Promise<Judged | undefined> {
    this.cancel();
    this.controller = new AbortController();
    const { signal } = this.controller;
    // Rounds share what is being prepared, and what a cancelled one has begun fails with it.
    const round = this.previous.then(() => this.play(signal, listener));
    this.previous = round;
    return round;
  }

  cancel(): void {
    this.controller.abort();
  }

  private async play(signal: AbortSignal, listener: Listener): Promise<Judged | undefined> {
    const exercise = await this.exercise;
    if (signal.aborted) return undefined;
    const { sandbox } = this.judge;
    const used: number[] = [];
    const judge: CourseJudge = {
      ...this.judge,
      sandbox: {
        ...sandbox,
        open(limits, ...rest) {
          used.push(limits.memoryMb);
          return sandbox.open(limits, ...rest);
        },
      },
      signal,
      onEvent: (event) => signal.aborted || listener.onEvent(event, exercise),
    };
    const options: ExerciseOptions = {
      exercise,
      saveIn: join(this.work, STATE_FOLDER),
      onVerdict: (judged) => signal.aborted || listener.onVerdict(judged),
      onFeedback: (result) => signal.aborted || listener.onFeedback(result),
      onLoop: (feedback) => signal.aborted || listener.onLoop(feedback),
    };
    const judged = await judgeExercise(judge, this.id, this.work, options).catch(() => undefined);
    if (signal.aborted) return undefined;

    // The next save will likely need the sandboxes that this one did, and one more if it gets further.
    const likely = [...used, ...used.slice(-1)].slice(0, MOST_SPARES);
    setTimeout(
      () => signal.aborted || likely.length === 0 || sandbox.prepare(likely),
      DRAW_MS,
    ).unref();
    return judged;
  }
}
