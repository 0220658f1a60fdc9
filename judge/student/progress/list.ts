import { MAX_SCORE } from '../../engine/course/spec.js';
import { type Course, titleOf } from '../../host/course/course.js';
import type { TextStyle } from '../../views/reports/feedback-text.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import type { Standing } from './standing.js';

export const ARROW = '→';

function note({ state, entry }: Standing): string {
  if (state === 'new') return '';
  return state === 'edited' || !entry.judged ? 'edited' : `${entry.judged.score}/${MAX_SCORE}`;
}

/** The course by parts, with how far each exercise has got. An arrow marks the exercise `marked`. */
export function listLines(
  course: Course,
  all: Standing[],
  marked: string | undefined,
  { colour, width }: TextStyle,
): string[] {
  const idWidth = Math.max(...course.ids.map((id) => id.length));
  const room = Math.max(10, width - idWidth - 14);
  const line = (standing: Standing) => {
    const { id, state } = standing;
    const arrow = id === marked ? colour.bold(ARROW) : ' ';
    const tick = state === 'passed' ? colour.green('✓') : ' ';
    const title = safeLine(titleOf(course, id));
    const fitted = title.length > room ? `${title.slice(0, room - 1)}…` : title;
    return `${arrow} ${tick} ${id.padEnd(idWidth)} ${note(standing).padStart(7)}  ${fitted}`;
  };
  return course.outline.parts.flatMap(({ title, exercises }) => [
    colour.bold(safeLine(title)),
    ...all.filter(({ id }) => exercises.includes(id)).map(line),
  ]);
}

export const passedCount = (all: Standing[]) =>
  all.filter(({ state }) => state === 'passed').length;
