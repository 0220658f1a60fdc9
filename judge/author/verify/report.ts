import { count } from '../../engine/values/literal.js';
import { safeLine, safeText } from '../../views/terminal/safe-text.js';
import { colour, terminalWidth, wrap } from '../../views/terminal/style.js';
import { times } from './margins.js';
import type { MutantReport } from './mutants.js';
import type { Verification } from './verify.js';

const paragraph = (text: string, indent: string) =>
  wrap(safeText(text), terminalWidth() - indent.length).map((line) => indent + line);

export function verificationText({ id, problems, warnings, margins }: Verification): string {
  const lines = [
    problems.length > 0
      ? `${colour.red('✗')} ${colour.bold(id)}: ${count(problems.length, 'problem')}`
      : `${colour.green('✓')} ${colour.bold(id)}`,
  ];
  const nameWidth = Math.max(6, ...margins.map(({ group }) => group.name.length));
  const row = (name: string, ...cells: string[]) =>
    `  ${name.padEnd(nameWidth)}${cells.map((cell) => cell.padStart(16)).join('')}`;
  if (margins.length > 0) lines.push(row('margin', 'time, right', 'memory, right', 'slow attempt'));
  for (const { group, time, memory, slow } of margins)
    lines.push(row(group.name, times(time), times(memory), times(slow)));
  for (const warning of warnings) lines.push(...paragraph(`Warning: ${warning}`, '  '));
  for (const { file, message } of problems)
    lines.push('', `  ${colour.bold(safeLine(file))}`, ...paragraph(message, '    '));
  return lines.join('\n');
}

export function mutantsText(id: string, { total, survivors }: MutantReport): string {
  const head = `${colour.bold(id)}: ${survivors.length} of ${count(total, 'mutant')} still score 100`;
  const lines = survivors.flatMap(({ file, line, change, source }) => [
    `  ${safeLine(`${file}:${line}  ${change}`)}`,
    `      ${safeLine(source)}`,
  ]);
  return [head, ...lines].join('\n');
}
