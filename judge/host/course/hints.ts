import { filesOf } from '../../engine/course/outline.js';
import { type Course, readCourseFile } from './course.js';

/** Each hint as Markdown, with its `##` heading. */
export function hintsOf(course: Course, id: string): string[] {
  const sections = readCourseFile(course, filesOf(id).hints).split(/^(?=## )/m);
  return sections.filter((section) => section.startsWith('## ')).map((section) => section.trim());
}
