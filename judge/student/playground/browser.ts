import { type Drawing, isRefusal, type Trace } from '../../engine/authoring/trace.js';
import { drawWords, withViews } from '../../engine/course/trace-words.js';
import { htmlOf } from '../../views/pictures/web/markup.js';
import { addressOf, type State, stateAt, switchedTo, type View } from './address.js';
import { fieldsMarkup, frameMarkup, stopsMarkup, stopsOf } from './layout.js';
import { byId, fittingSizes, showStep } from './stage.js';

// Page Up and Page Down are what a presenter's clicker sends.
const MOVES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -1,
  PageDown: 1,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

/** What cannot be drawn becomes a single step that says why. */
function drawingOf({ view, words }: State): Drawing {
  try {
    return drawWords(view.trace, words);
  } catch (error) {
    const [title, note] = isRefusal(error)
      ? ['No picture for this input', error.message]
      : ['This picture is broken', `Please tell the course's author: ${error}`];
    return { steps: [{ title, note, figures: [] }], answer: undefined };
  }
}

function showControls(drawing: Drawing, step: number): void {
  const last = drawing.steps.length - 1;
  byId('back').ariaDisabled = String(step === 0);
  byId('next').ariaDisabled = String(step === last);
  Object.assign(byId('step'), { max: last, value: step });
  byId('count').textContent = `${step + 1} / ${last + 1}`;

  const stops = stopsOf(drawing);
  const stop = Math.max(
    0,
    stops.findLastIndex((at) => at <= step),
  );
  byId('slider').hidden = drawing.slider === undefined;
  byId('slider').style.setProperty('--stops', String(stops.length));
  byId('slider-name').textContent = drawing.slider ?? '';
  byId('stops').innerHTML = htmlOf(stopsMarkup(drawing, step));
  Object.assign(byId('stop'), {
    max: stops.length - 1,
    value: stop,
    ariaValueText: drawing.steps[stops[stop]]?.stop,
  });
}

function movesOwnCursor({ target, key }: KeyboardEvent): boolean {
  return target instanceof HTMLInputElement && !key.startsWith('Page');
}

export function start(title: string, traces: { id: string; part: string; trace: Trace }[]): void {
  const views = traces.flatMap(({ id, part, trace }) =>
    withViews(id, trace).map(([id, trace]): View => ({ id, part, trace })),
  );
  document.body.innerHTML = htmlOf(frameMarkup(title, views));
  let state: State;
  let drawing: Drawing;
  let sizes: number[];

  function goTo(step: number, glide = true): void {
    state = { ...state, step: Math.max(0, Math.min(step, drawing.steps.length - 1)) };
    showControls(drawing, state.step);
    showStep(drawing.steps[state.step], sizes[state.step], glide);
    history.replaceState(null, '', addressOf(state));
  }

  function redraw(next: State): void {
    state = next;
    drawing = drawingOf(state);
    // The slider takes room from the stage, so it has to be there before the stage is measured.
    showControls(drawing, 0);
    // Measuring draws every step, and a short one would scroll a phone's page up.
    const top = scrollY;
    sizes = fittingSizes(drawing.steps);
    goTo(state.step, false);
    scrollTo({ top });
  }

  function open(next: State): void {
    byId('view').value = next.view.id;
    byId('fields').innerHTML = htmlOf(fieldsMarkup(next));
    document.title = `${next.view.trace.title} · ${title}`;
    redraw(next);
  }

  byId('view').onchange = () =>
    open(switchedTo(views.find(({ id }) => id === byId('view').value) ?? views[0], state));
  byId('fields').oninput = () => {
    const fields = byId('fields').querySelectorAll<HTMLInputElement>('[name]');
    redraw({ ...state, words: Array.from(fields, ({ value }) => value) });
  };
  byId('back').onclick = () => goTo(state.step - 1);
  byId('next').onclick = () => goTo(state.step + 1);
  byId('step').oninput = () => goTo(byId('step').valueAsNumber);
  byId('stop').oninput = () => goTo(stopsOf(drawing)[byId('stop').valueAsNumber]);
  window.onkeydown = (event) => {
    // Enter ends the typing, so that the arrow keys step again.
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) event.target.blur();
    // The site shows this page in a dialog, which keys that are pressed here do not reach.
    if (event.key === 'Escape') parent.postMessage('escape', '*');
    const move = MOVES[event.key];
    if (!move || movesOwnCursor(event) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    goTo(state.step + move);
  };
  window.onresize = () => redraw(state);
  window.onhashchange = () => open(stateAt(location.hash, views));
  open(stateAt(location.hash, views));
}
