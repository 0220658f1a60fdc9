// A statement's examples and its table of groups are copies of the spec. This writes them, and
// proves that they still agree.

import { join } from 'node:path';
import { diffLines } from 'diff';
import { filesOf } from '../../engine/course/outline.js';
import { count } from '../../engine/values/literal.js';
import { readCourseFile } from '../../host/course/course.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { writeWhole } from '../../host/files/write.js';
import { command } from '../../host/spelling.js';
import { examplesBlock } from './examples.js';
import type { Problem } from './problem.js';
import { programExamples, programTerms } from './program-statement.js';

function groupsBlock(exercise: CourseExercise): string {
  const { groups, program } = exercise;
  const rows = groups.map(({ name, stretch, about, bounds, timeMs, memoryMb, keptMb, points }) => {
    const sizes = Object.entries(bounds).map(([size, most]) => `${size} ≤ ${count(most)}`);
    const cells = [
      stretch ? `${name} ★` : name,
      about.replaceAll('|', '\\|'),
      ...(program ? [] : [sizes.join(', ')]),
      `${timeMs / 1000} s, ${memoryMb} MB${keptMb ? `, ${keptMb} MB kept` : ''}`,
      points,
    ];
    return `| ${cells.join(' | ')} |`;
  });
  const stretch = groups.some((group) => group.stretch)
    ? '\nA ★ group earns points, but you may move on without it.'
    : '';
  const note = `Each group is all or nothing, and its time is for all its calls together.\nOn a much slower or faster machine, the judge scales the times to match.${stretch}`;
  if (program) {
    const head = ['| group | tests | limits | points |', '| --- | --- | --- | --- |'];
    return [...head, ...rows, '', programTerms(exercise) + stretch].join('\n');
  }
  return [
    '| group | cases | size | limits | points |',
    '| --- | --- | --- | --- | --- |',
    ...rows,
    '',
    note,
  ].join('\n');
}

function firstChange(written: string, wanted: string): string {
  const changes = diffLines(`${written}\n`, `${wanted}\n`);
  const line = (side: 'added' | 'removed') =>
    changes
      .find((change) => change[side])
      ?.value.split('\n')[0]
      .slice(0, 200) || '(nothing)';
  return `\n  statement: ${line('removed')}\n  spec:      ${line('added')}\n`;
}

/** An editor's formatter may line a table's columns up, which changes nothing. */
const unpadded = (markdown: string) =>
  markdown.replace(/^\|.*/gm, (row) => row.replace(/ +\|/g, ' |').replace(/-{4,}/g, '---'));

export async function checkStatement(
  exercise: CourseExercise,
  seed: string,
  fix: boolean,
): Promise<Problem[]> {
  const file = filesOf(exercise.id).statement;
  const original = readCourseFile(exercise.course, file);
  const problems: Problem[] = [];
  let statement = original;
  const remedy = `run \`${command('verify', exercise.id, '--fix')}\``;
  for (const [name, wanted] of Object.entries({
    examples: await (exercise.program ? programExamples : examplesBlock)(exercise, seed),
    groups: groupsBlock(exercise),
  })) {
    const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
    const [start, end] = [statement.indexOf(open) + open.length, statement.indexOf(close)];
    if (start < open.length || end < start) {
      problems.push({
        file,
        message: `It has no place for the ${name}. Add the lines ${open} and ${close}, then ${remedy}.`,
      });
      continue;
    }
    const written = unpadded(statement.slice(start, end).trim());
    if (written === unpadded(wanted)) continue;
    if (fix) statement = `${statement.slice(0, start)}\n\n${wanted}\n\n${statement.slice(end)}`;
    else
      problems.push({
        file,
        message: `Its ${name} disagree with the spec.${firstChange(written, wanted)}If the spec is right, ${remedy}.`,
      });
  }
  if (statement !== original) writeWhole(join(exercise.course.root, file), statement);
  if (!exercise.program && exercise.groups.every(({ samples }) => samples.length === 0)) {
    problems.push({
      file: filesOf(exercise.id).spec,
      message: 'No group has `samples`, so the statement has no example. Add one.',
    });
  }
  return problems;
}
