import type { CourseJudge } from '../../host/open-judge.js';
import { answerEndings } from '../../host/programs/settings.js';
import { displayPath } from '../../host/spelling.js';
import { colour } from '../../views/terminal/style.js';
import { Controller } from './controller.js';
import { layOut } from './layout.js';
import { pageOf } from './page.js';
import { watchSaves } from './saves.js';
import { openScreen } from './screen.js';

const WIDEST_TEXT = 100;

/** How many rows a key moves by, in a body that is `height` rows high. */
function stepOf(key: string, height: number): number | undefined {
  const page = Math.max(1, height - 1);
  const steps: Record<string, number> = {
    ...{ up: -1, k: -1, pageup: -page, b: -page, home: Number.MIN_SAFE_INTEGER },
    ...{ down: 1, j: 1, pagedown: page, space: page, end: Number.MAX_SAFE_INTEGER },
  };
  return steps[key];
}

/** Runs the learner's loop on the terminal until they quit. Gives the exercise that was then open. */
export async function watch(judge: CourseJudge, work: string, first: string): Promise<string> {
  let quit = () => {};
  let fail = (_error: unknown) => {};
  const ended = new Promise<void>((resolve, reject) => {
    [quit, fail] = [resolve, reject];
  });

  let pending: NodeJS.Immediate | undefined;
  const controller = new Controller(judge, work, first, redraw);
  const endings = judge.course.ids.flatMap((each) => answerEndings(judge.course, each));
  const saves = watchSaves(work, [...new Set(endings)], (files) => controller.saved(files));
  const screen = openScreen({ onKey, onStale: redraw, onQuit: quit });
  let shown = { view: controller.state.view, scroll: 0, height: 1 };

  function draw() {
    const { state } = controller;
    const size = screen.size();
    const style = { colour, width: Math.min(size.columns, WIDEST_TEXT), folder: displayPath(work) };
    const wanted = state.view === shown.view ? shown.scroll : 0;
    const { text, scroll, height } = layOut(pageOf(state, style), size, wanted);
    shown = { view: state.view, scroll, height };
    screen.draw(text);
  }

  function drawNow() {
    clearImmediate(pending);
    pending = undefined;
    try {
      draw();
    } catch (error) {
      fail(error);
    }
  }

  /** Changes that come together are drawn once. */
  function redraw() {
    pending ??= setImmediate(drawNow);
  }

  function onKey(key: string) {
    const { view, course, round, confirmingReset } = controller.state;
    const step = confirmingReset ? undefined : stepOf(key, shown.height);
    if (key === 'q' && view.kind !== 'statement') return quit();
    if (step === undefined) {
      // A statement is read as in a pager, where q closes the text.
      controller.press(key === 'q' ? 'escape' : key);
      // A key that starts a round may have written a starter, which that round will read.
      if (controller.state.round !== round) saves.catchUp();
    } else if (view.kind === 'list')
      view.selected = Math.max(0, Math.min(view.selected + step, course.ids.length - 1));
    else shown.scroll += step;
    drawNow();
  }

  try {
    redraw();
    await ended;
    return controller.state.id;
  } finally {
    controller.close();
    screen.close();
    await saves.close();
  }
}
