import { posix } from 'node:path';
import type { ExerciseResult, Result } from '../../engine/result.js';
import { safeLine } from '../terminal/safe-text.js';
import type { TextStyle } from './feedback-text.js';
import { feedbackText, plainStyle } from './tests.js';
import { pointsOf, textReport, verdictWords } from './text.js';

const MAX_MESSAGE = 4000;

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => safeLine(text).replace(/[%:,]/g, encodeURIComponent);

function annotation(exercise: ExerciseResult, style: TextStyle): string {
  const { id, verdict, feedback } = exercise;
  const place = feedback?.suspect ?? feedback?.location;
  const file = place?.file ?? exercise.file;
  const properties = Object.entries({
    file: file && posix.join(style.folder?.replaceAll('\\', '/') ?? '', file),
    line: file && (place?.line ?? 1),
    col: place?.column,
    title: `${id}: ${verdict === 'accepted' ? 'stretch group failed' : verdictWords(verdict)}, ${pointsOf(exercise)}`,
  }).flatMap(([name, value]) => (value ? `${name}=${escapeProperty(String(value))}` : []));
  // Ten of each level are shown, and exercises not yet begun must not crowd out real failures.
  const level = verdict === 'missing' ? 'notice' : verdict === 'accepted' ? 'warning' : 'error';
  const message = feedbackText(exercise, style).slice(0, MAX_MESSAGE);
  return `::${level} ${properties.join(',')}::${escapeData(message)}\n`;
}

/** The text report, with workflow commands switched off around it, and then the annotations. */
export function githubReport(result: Result, style: TextStyle): string {
  const token = crypto.randomUUID();
  const annotations = result.exercises
    .filter(({ feedback }) => feedback)
    .map((exercise) => annotation(exercise, style));
  const text = textReport(result, plainStyle(style));
  return `::stop-commands::${token}\n${text}::${token}::\n${annotations.join('')}`;
}
