import { join } from 'node:path';
import { exerciseFilesOf } from '../../author/import/exercise-files.js';
import { readProblem } from '../../author/import/read.js';
import { timeLimitOf, tryValidator } from '../../author/import/trial.js';
import { courseToExtend, outlineToExtend, scaffold } from '../../author/scaffold/scaffold.js';
import { checkStatement } from '../../author/verify/statement.js';
import { filesOf } from '../../engine/course/outline.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { count } from '../../engine/values/literal.js';
import { openCourse } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { withJudge } from '../../host/open-judge.js';
import { languagesOf } from '../../host/programs/languages.js';
import { command, displayPath } from '../../host/spelling.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showPreparing, showStatus } from '../../views/terminal/status.js';
import { terminalWidth, wrap } from '../../views/terminal/style.js';

export async function run(
  [folder]: string[],
  { id, course: given }: { id: string; course?: string },
): Promise<number> {
  const root = courseToExtend(given);
  const outline = outlineToExtend(root, id);
  const languages = languagesOf(outline);
  const { problem, layout } = readProblem(folder, languages);
  const setting = { seed: PRACTICE_SEED, spares: 0, onEvent: showPreparing };
  const timeMs = await withJudge({ root, outline, ids: [] }, setting, async (judge) => {
    const site = { isolation: judge.sandbox.isolation, course: root };
    const onRun = (name: string) => showStatus(`Trying ${safeLine(name)}…`);
    const bench = { site, languages, timeScale: judge.timeScale, onRun };
    await tryValidator(problem, bench);
    return timeLimitOf(problem, bench);
  }).finally(clearStatus);
  scaffold(root, id, { files: () => exerciseFilesOf(id, problem, layout, timeMs, languages) });
  await checkStatement(await loadExercise(openCourse(root), id), PRACTICE_SEED, true);

  const shown = (file: string) => displayPath(join(root, file));
  const tests = `${count(layout.data.size / 2, 'test')} in ${count(layout.groups.length, 'group')}`;
  const paragraphs = [
    `Added ${id} to the course "${outline.title}", with ${tests} and ${count(problem.submissions.length, 'attempt')}.`,
    `Its statement is ${shown(filesOf(id).statement)}, and its groups and limits are in ${shown(filesOf(id).spec)}.`,
    ...problem.notes.map((note) => `Note: ${note}`),
  ];
  for (const text of paragraphs) console.log(wrap(safeLine(text), terminalWidth()).join('\n'));
  console.log(`\nTo test it, run: ${command('verify', id)}`);
  return 0;
}
