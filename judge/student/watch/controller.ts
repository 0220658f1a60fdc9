import { filesOf } from '../../engine/course/outline.js';
import { messageOf } from '../../engine/errors.js';
import type { Sources } from '../../engine/program.js';
import { readCourseFile, titleOf } from '../../host/course/course.js';
import type { Judged } from '../../host/judge.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { displayPath } from '../../host/spelling.js';
import { exerciseFiles } from '../../host/submission/files.js';
import { safeLine, safeText } from '../../views/terminal/safe-text.js';
import { revealHint } from '../progress/hints.js';
import { recordMend } from '../progress/mend.js';
import { resetExercise } from '../progress/reset.js';
import { recordVerdict, standings } from '../progress/standing.js';
import { ensureExerciseFile } from '../progress/work.js';
import type { Running, State, View } from './page.js';
import { Rounds } from './rounds.js';

const starting = (): Running => ({ groups: [], nameWidth: 0, doing: '' });

/** The exercise that the learner has open, and what saves and keys do to it. */
export class Controller {
  state: State;
  private rounds: Rounds;
  /** What the verdict on the screen was given for. Undefined if any file could change it. */
  private sources?: Sources;

  constructor(
    private readonly judge: CourseJudge,
    private readonly work: string,
    id: string,
    private readonly onChange: () => void,
  ) {
    this.state = this.stateFor(id);
    this.rounds = new Rounds(judge, work, id);
    this.startRound();
  }

  press(key: string): void {
    this.attempt(() => {
      const { confirmingReset } = this.state;
      this.state.note = undefined;
      this.state.confirmingReset = false;
      if (!confirmingReset) this.act(key);
      else if (key === 'y') this.reset();
    });
  }

  saved(files: string[]): void {
    this.attempt(() => {
      const { course, id } = this.state;
      const [other] = course.ids.filter(
        (each) => each !== id && exerciseFiles(this.work, each, course).includes(files[0]),
      );
      if (other && files.length === 1 && this.sources?.has(files[0]) === false) {
        this.state.standings = standings(course, this.work);
        this.state.note = `You saved ${other}, but ${id} is open. Press l to change.`;
      } else {
        this.state.note = undefined;
        this.startRound();
      }
    });
  }

  close(): void {
    this.rounds.cancel();
  }

  private act(key: string): void {
    const { course, id, view } = this.state;
    const toggle = (next: View) => {
      this.state.view = view.kind === next.kind ? { kind: 'verdict' } : next;
    };
    const isEnter = key === 'return' || key === 'enter';
    if (key === 's')
      toggle({ kind: 'statement', markdown: readCourseFile(course, filesOf(id).statement) });
    else if (key === 'h')
      this.state.view = { kind: 'hints', hints: revealHint(course, this.work, id) };
    else if (key === 'l') toggle({ kind: 'list', selected: course.ids.indexOf(id) });
    else if (key === 'n') this.next();
    else if (key === 'r') this.open(id);
    else if (key === 'x') this.state.confirmingReset = true;
    else if (isEnter && view.kind === 'list') this.open(course.ids[view.selected]);
    else if (isEnter || key === 'escape') toggle(view);
  }

  /** The first that has not passed, looking on from this one and then from the start. */
  private next(): void {
    const all = standings(this.state.course, this.work);
    const here = all.findIndex(({ id }) => id === this.state.id);
    const others = [...all.slice(here + 1), ...all.slice(0, here)];
    const next = others.find(({ state }) => state !== 'passed');
    if (next) this.open(next.id);
    else this.state.note = 'Every other exercise has passed. Press l to go back to one.';
  }

  private reset(): void {
    const { course, id } = this.state;
    const note = resetExercise(course, this.work, id);
    this.open(id);
    this.state.note = note;
  }

  /** Reads the exercise afresh, so an instructor's changes to it show too. */
  private open(id: string): void {
    this.state = this.stateFor(id);
    this.rounds.cancel();
    this.rounds = new Rounds(this.judge, this.work, id);
    this.startRound();
  }

  private stateFor(id: string): State {
    const { course } = this.judge;
    const { file } = ensureExerciseFile(course, this.work, id);
    return {
      course,
      id,
      title: safeLine(titleOf(course, id)),
      file: safeLine(displayPath(file)),
      standings: standings(course, this.work),
      round: starting(),
      view: { kind: 'verdict' },
    };
  }

  private async startRound(): Promise<void> {
    const { state } = this;
    const running = starting();
    this.sources = undefined;
    state.round = running;
    state.view = { kind: 'verdict' };
    state.explaining = undefined;
    state.hasMend = false;
    const settle = (judged: Judged) =>
      this.attempt(() => {
        state.round = judged.result;
        if (judged.result.verdict !== 'compile-error') this.sources = judged.sources;
        const unstored = recordVerdict(this.work, judged);
        recordMend(this.work, judged);
        if (unstored) state.note = safeLine(unstored);
        state.standings = standings(state.course, this.work);
      });
    const judged = await this.rounds.start({
      onEvent: (event, exercise) => {
        if (event.kind === 'judged') {
          running.loop = undefined;
          running.groups.push(event.group);
          running.nameWidth = Math.max(...(exercise?.groups ?? []).map(({ name }) => name.length));
        }
        running.doing =
          event.kind === 'preparing' ? event.what : event.kind === 'running' ? event.group : '';
        if (state.explaining) state.explaining = running.doing || state.explaining;
        this.onChange();
      },
      // Stored at once, since the learner may leave before the feedback is ready.
      onVerdict: (verdict) => {
        if (verdict.result.score < verdict.result.maxScore)
          state.explaining = 'Looking for the cause';
        settle(verdict);
      },
      onFeedback: (result) => {
        state.round = result;
        state.explaining = 'Looking for the line';
        this.onChange();
      },
      onLoop: (feedback) => {
        running.loop = feedback;
        this.onChange();
      },
    });
    if (!judged) return;
    state.explaining = undefined;
    state.hasMend = judged.mend !== undefined;
    settle(judged);
  }

  /** A file that cannot be read or written is told of, and the loop goes on. */
  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.state.note = safeText(messageOf(error));
    }
    this.onChange();
  }
}
