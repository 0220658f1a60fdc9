// A statement's examples and its table of groups are copies of the spec. This writes them, and
// proves that they still agree.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { diffLines } from 'diff';
import { filesOf } from '../../engine/course/outline.js';
import type { TestCase } from '../../engine/course/test-case.js';
import type { Exercise } from '../../engine/environment.js';
import { callLiteral, count, literal } from '../../engine/values/literal.js';
import { readCourseFile } from '../../host/course/course.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { command } from '../../host/spelling.js';
import type { Problem } from './problem.js';

const CODE_WIDTH = 76;

/** Breaks long code after a comma, never inside a string. */
function fold(code: string, first: string, rest: string): string {
  const lines = [first];
  for (const piece of code.match(/(?:"(?:[^"\\]|\\.)*"|[^,"])+(?:, )?/g) ?? []) {
    const last = lines.length - 1;
    if (lines[last] !== first && (lines[last] + piece.trimEnd()).length > CODE_WIDTH)
      lines.push(rest + piece);
    else lines[last] += piece;
  }
  return lines.map((line) => line.trimEnd()).join('\n');
}

function example(test: TestCase): string {
  const call = callLiteral(test.fn, test.args);
  const code = test.kind === 'round-trip' ? `${test.decoder}(${call})` : call;
  const answer =
    test.kind === 'throws'
      ? 'throws an error'
      : literal(test.kind === 'call' ? test.expected : test.args[0]);
  const line = `${code} // → ${answer}`;
  return line.length <= CODE_WIDTH
    ? line
    : `${fold(code, '', '  ')}\n${fold(answer, '// → ', '//   ')}`;
}

async function examplesBlock(exercise: Exercise, seed: string): Promise<string> {
  const examples = new Set<string>();
  const checked = new Set<string>();
  for (const group of exercise.groups) {
    for (const test of (await exercise.source.cases(group, seed)).filter(({ sample }) => sample)) {
      examples.add(example(test));
      if (test.kind === 'call' && exercise.functions[test.fn]?.check) checked.add(`\`${test.fn}\``);
    }
  }
  const others = `\nFor ${[...checked].join(' and ')}, any other right answer passes too.`;
  return ['```ts', ...examples, '```', ...(checked.size > 0 ? [others] : [])].join('\n');
}

function groupsBlock({ groups }: Exercise): string {
  const rows = groups.map(({ name, stretch, about, bounds, timeMs, memoryMb, points }) => {
    const sizes = Object.entries(bounds).map(([size, most]) => `${size} ≤ ${count(most)}`);
    const cells = [
      stretch ? `${name} ★` : name,
      about.replaceAll('|', '\\|'),
      sizes.join(', '),
      `${timeMs / 1000} s, ${memoryMb} MB`,
      points,
    ];
    return `| ${cells.join(' | ')} |`;
  });
  const stretch = groups.some((group) => group.stretch)
    ? '\nA ★ group earns points, but you may move on without it.'
    : '';
  const note = `Each group is all or nothing, and its time is for all its calls together.\nOn a much slower or faster machine, the judge scales the times to match.${stretch}`;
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
    examples: await examplesBlock(exercise, seed),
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
    if (written === wanted) continue;
    if (fix) statement = `${statement.slice(0, start)}\n\n${wanted}\n\n${statement.slice(end)}`;
    else
      problems.push({
        file,
        message: `Its ${name} disagree with the spec.${firstChange(written, wanted)}If the spec is right, ${remedy}.`,
      });
  }
  if (statement !== original) writeFileSync(join(exercise.course.root, file), statement);
  if (exercise.groups.every(({ samples }) => samples.length === 0)) {
    problems.push({
      file: filesOf(exercise.id).spec,
      message: 'No group has `samples`, so the statement has no example. Add one.',
    });
  }
  return problems;
}
