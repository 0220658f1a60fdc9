import type { ExerciseResult, GroupResult, Result, Verdict } from '../../engine/result.js';
import { count } from '../../engine/values/literal.js';
import { safeLine } from '../terminal/safe-text.js';
import { wrap } from '../terminal/style.js';
import { feedbackLines, type TextStyle } from './feedback-text.js';

export const verdictWords = (verdict: Verdict) => verdict.replace('-', ' ');

function sign(verdict: Verdict, { colour }: TextStyle): string {
  if (verdict === 'skipped') return '-';
  if (verdict === 'judge-error') return colour.magenta('!');
  return verdict === 'accepted' ? colour.green('✓') : colour.red('✗');
}

export function groupUsage(group: GroupResult): string {
  const { verdict, cpuMs, timeLimitMs, memoryMb, memoryLimitMb } = group;
  const spent = verdict === 'time-limit' ? 'over' : `${count(cpuMs)} of`;
  // Code may be stopped for memory that it asked for, and never got.
  const memory = verdict === 'memory-limit' ? `over ${memoryLimitMb}` : memoryMb;
  return `${spent} ${count(timeLimitMs)} ms, ${memory} MB`;
}

export const pointsOf = ({ verdict, score, maxScore }: ExerciseResult) =>
  verdict === 'judge-error' ? 'no mark' : `${score}/${maxScore}`;

/** `nameWidth` is that of the exercise's longest group name. */
export function groupLine(group: GroupResult, nameWidth: number, style: TextStyle): string {
  const name = `${group.name}${group.stretch ? ' ★' : ''}`.padEnd(nameWidth + 2);
  const points = `${group.score}/${group.maxScore}`.padStart(7);
  const usage = groupUsage(group);
  const outcome =
    group.verdict === 'skipped' ? 'skipped' : `${verdictWords(group.verdict).padEnd(14)} ${usage}`;
  return `${sign(group.verdict, style)} ${name}${points}  ${outcome}`;
}

export const noteLines = ({ notes = [] }: ExerciseResult, { width }: TextStyle) =>
  notes.map((note) => wrap(`Note: ${safeLine(note)}`, width - 2));

const hasRun = ({ groups }: ExerciseResult) => groups.some(({ verdict }) => verdict !== 'skipped');

/** The first lines of `exerciseText`, which need no feedback. */
export function verdictText(exercise: ExerciseResult, style: TextStyle): string {
  const { id, verdict, groups } = exercise;
  const nameWidth = Math.max(...groups.map(({ name }) => name.length));
  const head = `${sign(verdict, style)} ${style.colour.bold(id)}: ${verdictWords(verdict)}, ${pointsOf(exercise)}`;
  const rows = hasRun(exercise)
    ? groups.map((group) => `  ${groupLine(group, nameWidth, style)}`)
    : [];
  return [head, ...rows].join('\n');
}

export function exerciseText(exercise: ExerciseResult, style: TextStyle): string {
  const { verdict, feedback } = exercise;
  const optional =
    verdict === 'accepted'
      ? [`Group ${feedback?.group} is a stretch (★), so you may move on. For its points:`]
      : [];
  const body = [
    ...(feedback
      ? [...(hasRun(exercise) ? [''] : []), ...optional, ...feedbackLines(feedback, style)]
      : []),
    ...noteLines(exercise, style).flatMap((lines) => ['', ...lines]),
  ];
  return [verdictText(exercise, style), ...body.map((line) => line && `  ${line}`)].join('\n');
}

export function textReport(result: Result, style: TextStyle): string {
  const { exercises, score, maxScore } = result;
  const parts = exercises.map((exercise) => exerciseText(exercise, style));
  if (exercises.length > 1) {
    const accepted = exercises.filter(({ verdict }) => verdict === 'accepted').length;
    parts.push(
      style.colour.bold(`${accepted} of ${exercises.length} accepted, ${score}/${maxScore} points`),
    );
  }
  return `${parts.join('\n\n')}\n`;
}
