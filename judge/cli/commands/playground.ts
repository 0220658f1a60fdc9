import { openCourse } from '../../host/course/course.js';
import { playgroundHtml } from '../../student/playground/page.js';
import { checkPagePath, savePage } from '../page-file.js';

export async function run(_: string[], options: { course?: string; out: string }): Promise<number> {
  checkPagePath(options.out);
  savePage(options.out, await playgroundHtml(openCourse(options.course)));
  return 0;
}
