import { openCourse, resolveId } from '../../host/course/course.js';
import { resetExercise } from '../../student/progress/reset.js';
import { workFolder } from '../../student/progress/work.js';

export async function run([typed]: string[], options: { course?: string }): Promise<number> {
  const course = openCourse(options.course);
  console.log(resetExercise(course, workFolder(), resolveId(course, typed)));
  return 0;
}
