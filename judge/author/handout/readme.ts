import { type Assignment, termsOf } from '../../engine/course/assignment.js';
import { filesOf } from '../../engine/course/outline.js';
import { type Course, titleOf } from '../../host/course/course.js';

/** The front page of a handout, whose `course` lists the chosen exercises only. */
export function handoutReadme(course: Course, assignment?: Assignment): string {
  const parts = course.outline.parts.map(({ title, exercises }) => {
    const links = exercises.map(
      (id) => `- [${titleOf(course, id)}](${filesOf(id).statement}): \`${id}\``,
    );
    return `## ${title}\n\n${links.join('\n')}\n`;
  });
  const terms = assignment ? `${termsOf(assignment).join('\n')}\n\n` : '';
  return `# ${assignment?.title ?? course.outline.title}

${terms}You need Node 20.19 or later. In this folder, run:

\`\`\`sh
npm start
\`\`\`

That installs what it needs, names the file to edit in \`work/\`, and judges it on every save.
\`work/\` is all that you hand in. [The student's page](docs/students.md) has the other commands.

${parts.join('\n')}`;
}
