// The generated parts of a program's statement.

import type { Comparison } from '../../engine/authoring/program.js';
import type { Exercise } from '../../engine/environment.js';
import { comparisonOf } from '../../engine/programs/check-output.js';
import { type Text, textOf, toleranceNote } from '../../engine/programs/compare.js';
import type { ProgramRules, ProgramTest } from '../../engine/programs/rules.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { allowedLanguages } from '../../host/programs/settings.js';

const LONGEST = 2000;

function fenced(given: Text): string {
  const text = textOf(given.slice(0, LONGEST)).replaceAll('\r', '').replace(/\n$/, '');
  const ticks = Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(ticks + 1);
  // An invisible joiner keeps a sample from ending the block that holds it.
  const safe = text.replaceAll('<!--', '<\u2060!--');
  return `${fence}text\n${safe}${given.length > LONGEST ? '\n…' : ''}\n${fence}`;
}

export async function programExamples(exercise: Exercise, seed: string): Promise<string> {
  const examples = new Set<string>();
  for (const group of exercise.groups) {
    const tests = (await exercise.source.cases(group, seed)) as ProgramTest[];
    for (const { args, expected } of tests.filter(({ sample }) => sample))
      examples.add(`Input:\n\n${fenced(args[0])}\n\nOutput:\n\n${fenced(expected)}`);
  }
  return [...examples].join('\n\n') || 'There are none.';
}

function inWords(rules: Comparison): string {
  const { caseSensitive, spaceSensitive } = rules;
  const loose = [...(spaceSensitive ? [] : ['spacing']), ...(caseSensitive ? [] : ['letter case'])];
  const apart = loose.length > 0 ? `, apart from ${loose.join(' and ')}` : ' exactly';
  return `The output must match the answer${apart}.${toleranceNote(rules)}`;
}

/** What stands below the table of groups. */
export function programTerms({ course, id, groups, program }: CourseExercise): string {
  const rules = program as ProgramRules;
  const languages = allowedLanguages(course, id).map(({ name, extensions, timeMultiplier }) => {
    const more =
      rules.timeMultipliers && timeMultiplier !== 1 ? `, ${timeMultiplier}× the time` : '';
    return `${name} (\`${id}${extensions[0]}\`${more})`;
  });
  const ways = new Set(groups.map((group) => inWords(comparisonOf(rules, group))));
  return [
    'Each group is all or nothing, and its limits are for each test.',
    'On a much slower or faster machine, the judge scales the times to match.',
    ...(rules.check || rules.validator
      ? ['Any right output passes.']
      : ways.size === 1
        ? ways
        : []),
    `You may write in ${new Intl.ListFormat('en', { type: 'disjunction' }).format(languages)}.`,
  ].join('\n');
}
