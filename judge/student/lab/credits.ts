import type { Finding } from '../../engine/authoring/lab.js';
import type { Course } from '../../host/course/course.js';
import type { Bench } from './workbench.js';

/** Says whose code ran for each exercise, what is still open, and what went wrong on the way. */
export function creditsOf(course: Course, { solutions, setbacks }: Bench): Finding {
  const asked = [...solutions.keys()];
  const by = (author?: string) =>
    course.ids.filter((id) => solutions.has(id) && solutions.get(id)?.[0]?.by === author);
  const sentences: [opening: string, ids: string[]][] = [
    ['Yours', by('yours')],
    ['The reference, until yours passes', by('reference')],
    ['Open, until yours passes', by(undefined)],
    ['Open, since they are not in this course', asked.filter((id) => !course.ids.includes(id))],
  ];
  return {
    title: 'Whose solutions ran',
    note: sentences
      .filter(([, ids]) => ids.length > 0)
      .map(([opening, ids]) => `${opening}: ${ids.join(', ')}.`)
      .join(' '),
    figures:
      setbacks.length > 0
        ? [
            setbacks.map((setback, i) => ({
              kind: 'passage',
              title: i === 0 ? 'Tried, and left out' : undefined,
              pieces: [setback],
            })),
          ]
        : [],
  };
}
