// The list of exercises, with how the last Run of each went.
import type { ExerciseResult } from '../../../engine/result.js';
import { type Content, tag } from '../../../views/pictures/web/markup.js';
import type { SiteCourse } from '../content.js';
import { sign } from './layout.js';
import type { CourseStorage } from './storage.js';

type Standing = Pick<ExerciseResult, 'verdict' | 'score'>;

export function keepStanding(storage: CourseStorage, { id, verdict, score }: ExerciseResult): void {
  if (verdict !== 'judge-error') storage.set('result', id, JSON.stringify({ verdict, score }));
}

function standingOf(storage: CourseStorage, id: string): Standing | undefined {
  try {
    return JSON.parse(storage.get('result', id) ?? '');
  } catch {
    return undefined;
  }
}

export const isSolved = (storage: CourseStorage, id: string) =>
  standingOf(storage, id)?.verdict === 'accepted';

export function listMarkup(course: SiteCourse, storage: CourseStorage, current: string): Content {
  const item = (id: string) => {
    const standing = standingOf(storage, id);
    const solved = standing?.verdict === 'accepted';
    return tag(
      'li',
      {},
      tag(
        'a',
        {
          href: `#${id}`,
          'aria-current': id === current && 'page',
          title: course.exercises.find((exercise) => exercise.id === id)?.title,
        },
        sign(solved ? '✓' : '', `dot ${solved ? 'solved' : standing ? 'tried' : ''}`),
        tag('span', { class: 'name' }, id),
        standing && [
          tag('span', { class: 'unseen' }, solved ? ', solved, points:' : ', not solved, points:'),
          tag('span', { class: 'points' }, ` ${standing.score}`),
        ],
      ),
    );
  };
  return [
    course.about && tag('p', { class: 'soft' }, course.about),
    course.parts.map(({ title, exercises }) => [
      tag('h2', {}, title),
      tag('ol', {}, exercises.map(item)),
    ]),
  ];
}

export function totalMarkup({ exercises }: SiteCourse, storage: CourseStorage): Content {
  const solved = exercises.filter(({ id }) => isSolved(storage, id)).length;
  return [
    tag('progress', { max: exercises.length, value: solved, 'aria-hidden': 'true' }),
    `${solved} of ${exercises.length} solved`,
  ];
}
