import { digest, readEntry, writeEntry } from '../../host/cache.js';
import { PRACTICE_SEED } from '../course/test-case.js';
import { fingerprintOf } from '../../host/cases/generator.js';
import { loadExercise } from '../course/exercise.js';
import { gradeGroups } from '../verdicts/groups.js';
import type { Judge } from '../../host/open-judge.js';
import { bundleFile, type Program } from '../../host/submission/bundle.js';
import { exerciseFiles } from '../../host/submission/files.js';

/** The first required group that fails, or '' if none does. Remembered, as it changes no mark. */
async function failingGroup(judge: Judge, id: string, program: Program): Promise<string> {
  const exercise = await loadExercise(judge.course, id);
  const key = digest('failing group', await fingerprintOf(exercise), program.code);
  const known = readEntry(key);
  if (known) return known.toString();

  judge.onEvent?.({ kind: 'preparing', what: `Checking ${id}, which is imported` });
  const required = { ...exercise, groups: exercise.groups.filter(({ stretch }) => !stretch) };
  let failing = '';
  for await (const { group, failure } of gradeGroups(
    { ...judge, seed: PRACTICE_SEED, onEvent: undefined },
    required,
    program,
  )) {
    if (!failure) continue;
    failing = group.name;
    break;
  }
  writeEntry(key, Buffer.from(failing));
  return failing;
}

/** Says so if the program imports an earlier exercise that fails its own tests. */
export async function blameImports(
  judge: Judge,
  id: string,
  folder: string,
  program: Program,
): Promise<string | undefined> {
  const { ids } = judge.course;
  for (const earlier of program.sources.size > 1 ? ids.slice(0, ids.indexOf(id)) : []) {
    const file = exerciseFiles(folder, earlier).find((name) => program.sources.has(name));
    const imported = file ? await bundleFile(folder, file) : undefined;
    const group = imported && 'code' in imported && (await failingGroup(judge, earlier, imported));
    if (group)
      return `${program.entry} imports ${file}, which fails its own group ${group}. Mend ${earlier} first: the fault below may come from there.`;
  }
  return undefined;
}
