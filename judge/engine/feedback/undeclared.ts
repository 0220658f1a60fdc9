import type { Program } from '../program.js';
import type { ExerciseResult, Suspect } from '../result.js';
import { undeclaredIn } from './copies/roles.js';
import { optional } from './optional.js';

const MOST_NOTES = 3;

/** A note for each name that is assigned and never declared, unless `suspect` has told of it. */
async function noteUndeclared(program: Program, suspect?: Suspect): Promise<string[]> {
  const { readSyntax } = await import('./copies/parse.js');
  const syntax = readSyntax(program);
  const all = undeclaredIn(syntax);
  return all
    .filter((id) => id === all.find(({ name }) => name === id.name))
    .filter(({ name }) => !suspect?.reason.includes(`\`${name}\` is never declared`))
    .slice(0, MOST_NOTES)
    .map((id) => {
      const { file, line } = syntax.placeOf(id);
      return `On line ${line} of ${file}, \`${id.name}\` is assigned but never declared. The judge allows that, but in a module or in strict mode it throws a ReferenceError. Declare it with \`let\`.`;
    });
}

/** Code runs in sloppy mode, where this is allowed. So it keeps its mark, and gets a note. */
export async function withUndeclared(
  result: ExerciseResult,
  program: Program,
): Promise<ExerciseResult> {
  const notes = await optional(undefined, () => noteUndeclared(program, result.feedback?.suspect));
  return notes?.length ? { ...result, notes: [...(result.notes ?? []), ...notes] } : result;
}
