// The files of the exercise that a problem becomes.

import { posix } from 'node:path';
import type { ProgramGroup } from '../../engine/authoring/program.js';
import { filesOf } from '../../engine/course/outline.js';
import type { Language } from '../../engine/programs/language.js';
import { jsonText } from '../../engine/values/json.js';
import { expectationsFile } from '../../host/programs/attempts.js';
import { PROGRAM_FORMAT, settingsFile } from '../../host/programs/settings.js';
import { STATEMENT_BLOCKS, starterIn } from '../scaffold/program-template.js';
import type { Contents } from '../scaffold/scaffold.js';
import type { groupsOf } from './groups.js';
import type { Problem } from './problem.js';

/** As a person would type it. */
function source(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(source).join(', ')}]`;
  if (typeof value !== 'object' || !value) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, part]) => `${key}: ${source(part)}`)
    .join(', ')} }`;
}

function specOf(problem: Problem, groups: ProgramGroup[], timeMs: number): string {
  const { validator, outputMb, memoryMb, time } = problem;
  const fields = (all: object, indent: string) =>
    Object.entries(all)
      .map(([key, value]) => `${indent}${key}: ${source(value)},\n`)
      .join('');
  const rules = {
    ...(validator && {
      validator: `validator${posix.extname([...validator.files.keys()][0] === validator.name ? validator.name : '')}`,
    }),
    ...(time.sameForAll && { timeMultipliers: false }),
    outputMb,
  };
  const rows = groups.map(
    (group) => `    {\n${fields({ ...group, timeMs, memoryMb }, '      ')}    },\n`,
  );
  return `import { program } from 'bwt-kit';\n\nexport default program({\n${fields(rules, '  ')}  groups: [\n${rows.join('')}  ],\n});\n`;
}

export function exerciseFilesOf(
  id: string,
  problem: Problem,
  { groups, data }: ReturnType<typeof groupsOf>,
  timeMs: number,
  languages: Language[],
): Record<string, Contents> {
  const { title, statement, pages, validator, submissions } = problem;
  const paths = filesOf(id);
  const files: Record<string, Contents> = {};
  for (const [name, read] of pages) files[`exercises/${id}/${name}`] = read;
  const heading = (title ?? id).replace(/\s+/g, ' ').trim();
  const prose = statement.replace(/<!-- \/?(examples|groups) -->/g, '');
  files[paths.statement] = `# ${heading}\n\n${prose}\n\n${STATEMENT_BLOCKS}`;
  files[settingsFile(id)] = jsonText({ version: PROGRAM_FORMAT, languages: problem.languages });
  const [first] = languages.filter(({ key }) => problem.languages?.includes(key) ?? true);
  files[`exercises/${id}/starter${first.extensions[0]}`] = starterIn(first.key);
  files[paths.hints] = '<!-- Hints go here, each under a ## heading. -->\n';
  files[paths.spec] = specOf(problem, groups, timeMs);
  for (const [name, read] of data) files[`fixtures/${id}/${name}`] = read;
  for (const [name, text] of validator?.files ?? []) {
    const inner = name === validator?.name ? posix.extname(name) : name.slice(name.indexOf('/'));
    files[`fixtures/${id}/validator${inner}`] = text;
  }
  for (const { name, files: texts } of submissions)
    for (const [file, text] of texts)
      files[`${paths.attempts}/${posix.dirname(name)}/${file}`] = text;
  const attempts = Object.fromEntries(submissions.map(({ name, expects }) => [name, expects]));
  files[expectationsFile(id)] = jsonText({ version: PROGRAM_FORMAT, attempts });
  return files;
}
