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

export function groupUsage({ verdict, cpuMs, timeLimitMs, memoryMb }: GroupResult): string {
  const spent = verdict === 'time-limit' ? 'over' : `${count(cpuMs)} of`;
  return `${spent} ${count(timeLimitMs)} ms, ${memoryMb} MB`;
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

export function exerciseText(exercise: ExerciseResult, style: TextStyle): string {
  const { id, verdict, groups, feedback } = exercise;
  const points = pointsOf(exercise);
  const nameWidth = Math.max(...groups.map(({ name }) => name.length));
  const ran = groups.some((group) => group.verdict !== 'skipped');
  const optional =
    verdict === 'accepted'
      ? [`Group ${feedback?.group} is a stretch (★), so you may move on. For its points:`]
      : [];
  const body = [
    ...(ran ? groups.map((group) => groupLine(group, nameWidth, style)) : []),
    ...(feedback ? [...(ran ? [''] : []), ...optional, ...feedbackLines(feedback, style)] : []),
    ...noteLines(exercise, style).flatMap((lines) => ['', ...lines]),
  ];
  const head = `${sign(verdict, style)} ${style.colour.bold(id)}: ${verdictWords(verdict)}, ${points}`;
  return [head, ...body.map((line) => line && `  ${line}`)].join('\n');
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
