import * as v from 'valibot';
import { type Drawing, isRefusal, type Trace } from '../../engine/authoring/trace.js';
import { filesOf } from '../../engine/course/outline.js';
import type { LoadedView } from '../../engine/course/trace-words.js';
import { drawWords, withViews } from '../../engine/course/trace-words.js';
import { validate } from '../../engine/course/validate.js';
import { UsageError } from '../../engine/errors.js';
import { command } from '../spelling.js';
import { bundleName, courseFault, findCourseCode, loadCourseCode } from './code.js';
import { type Course, resolveId } from './course.js';

const TraceShape = v.object(
  {
    title: v.string(),
    inputs: v.array(v.object({ name: v.string(), about: v.string() })),
    draw: v.function(),
  },
  'must export a trace, as in `export default { title, inputs, draw } satisfies Trace`',
);

const DrawingShape = v.object({
  steps: v.pipe(
    v.array(v.object({ title: v.string(), note: v.string(), figures: v.array(v.unknown()) })),
    v.nonEmpty('must hold at least one step'),
  ),
});

export interface LoadedTrace {
  trace: Trace;
  /** The trace with all it imports, as a CommonJS script. */
  code: string;
  /** Throws a `UsageError` for words that `view` refuses, and a `CourseError` if it breaks. */
  draw(view: Trace, words: string[]): Drawing;
}

/** The exercises that have a trace. It is optional. */
export function tracedIds(course: Course): string[] {
  return course.ids.filter((id) => findCourseCode(course, filesOf(id).trace));
}

export async function loadTrace(course: Course, id: string): Promise<LoadedTrace> {
  const file = filesOf(id).trace;
  const { build, exports } = await loadCourseCode(course, file, 'public');
  validate(TraceShape, exports.default, file);
  return {
    trace: exports.default as Trace,
    code: build.code,
    draw(view, words) {
      let drawing: Drawing;
      try {
        drawing = drawWords(view, words);
      } catch (error) {
        if (isRefusal(error)) throw new UsageError(error.message);
        throw courseFault(error, `${file} failed to draw`, { [bundleName(course, file)]: build });
      }
      validate(DrawingShape, drawing, `${file}, in what draw returned`);
      return drawing;
    },
  };
}

/** The trace that the user meant by `<id>` or `<id>/<view>`. */
export async function loadView(course: Course, typed: string): Promise<LoadedView> {
  const [head, name] = typed.toLowerCase().split('/');
  const isView = Boolean(name) && course.ids.includes(head);
  const exercise = isView ? head : resolveId(course, typed);
  if (!tracedIds(course).includes(exercise)) {
    throw new UsageError(
      `${exercise} has no pictures. Its statement has examples: \`${command('show', exercise)}\``,
    );
  }
  const loaded = await loadTrace(course, exercise);
  const views = withViews(exercise, loaded.trace);
  const id = isView ? `${head}/${name}` : exercise;
  const trace = new Map(views).get(id);
  if (!trace) {
    const known = views.map(([other]) => other).join(' or ');
    throw new UsageError(`${exercise} has no view "${name}". Type ${known}.`);
  }
  const others = views.filter(([other]) => other !== id);
  return { id, trace, others, draw: (words) => loaded.draw(trace, words) };
}
