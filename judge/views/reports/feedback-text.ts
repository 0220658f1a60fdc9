import type { ChalkInstance } from 'chalk';
import { diffChars } from 'diff';
import type { Feedback, Location } from '../../engine/result.js';
import { safeLine, safeText } from '../terminal/safe-text.js';
import { wrap } from '../terminal/style.js';
import { observations } from './observations.js';

export interface TextStyle {
  colour: ChalkInstance;
  width: number;
  /** The submission's folder as the reader would type it, to put before a file's name. */
  folder?: string;
}

const OUTPUT_LINES = 12;

/** Inside quotes a space gets a sign of its own. `quote` escapes that sign, so it means nothing else. */
const showSpaces = (value: string) =>
  safeLine(value).replace(/"(?:[^"\\]|\\.)*"/g, (text) => text.replaceAll(' ', '␣'));

/** The steps of a sequence get a line each. */
function callLines(call: string): string[] {
  const steps = safeLine(call).match(/(?:"(?:[^"\\]|\\.)*"|[^;])+;?/g) ?? [];
  return steps.map((step, i) => (i === 0 ? 'call' : '').padEnd(10) + step.trimStart());
}

function inputLines({ input }: Feedback): string[] {
  const lines = input === undefined ? [] : safeText(input || '(none)').split('\n');
  return lines.map((line, i) => (i === 0 ? 'input' : '').padEnd(10) + line);
}

function comparison({ expected, actual }: Feedback, { colour }: TextStyle): string[] {
  if (actual === undefined) return [];
  if (expected === undefined) return [`actual    ${showSpaces(actual)}`];
  const [want, got] = [showSpaces(expected), showSpaces(actual)];
  const changes = diffChars(want.slice(0, 500), got.slice(0, 500));
  const side = (other: 'added' | 'removed', paint: ChalkInstance) =>
    changes
      .filter((change) => !change[other])
      .map(({ added, removed, value }) => (added || removed ? paint.bold(value) : value))
      .join('');
  let same = 0;
  while (same < want.length && want[same] === got[same]) same++;
  // Under wide characters a caret would point at the wrong place.
  const caret = /^[ -\u052f␣…]+$/.test(want.slice(0, same)) ? [`${' '.repeat(10 + same)}^`] : [];
  return [
    `expected  ${side('added', colour.green)}`,
    `actual    ${side('removed', colour.red)}`,
    ...caret,
  ];
}

function place(
  { file, line, column, source }: Location,
  { colour, folder, width }: TextStyle,
): string[] {
  const code = safeLine(source.replaceAll('\t', ' '));
  const indent = code.length - code.trimStart().length;
  const gutter = ' '.repeat(String(line).length);
  const room = width - gutter.length - 8;
  const start = column - indent > room ? column - Math.floor(room / 2) : indent;
  return [
    colour.bold(safeLine(`${folder ? `${folder}/` : ''}${file}:${line}:${column}`)),
    `${line} | ${code.slice(start, start + room)}`,
    ...(column <= code.length + 1
      ? [`${gutter} | ${' '.repeat(Math.max(0, column - 1 - start))}${colour.red('^')}`]
      : []),
  ];
}

function printed(output: string): string[] {
  const lines = safeText(output).trimEnd().split('\n');
  const more = lines.length - OUTPUT_LINES;
  return [
    'Your code printed:',
    ...lines.slice(0, OUTPUT_LINES).map((line) => `| ${line}`),
    ...(more > 0 ? [`| … and ${more} more lines`] : []),
  ];
}

/** The lines of the feedback, in paragraphs, with all of the learner's text made harmless. */
export function feedbackLines(feedback: Feedback, style: TextStyle): string[] {
  const { imports, message, call, savedTo, location, diagnosis, growth, output, explain } =
    feedback;
  const { suspect } = feedback;
  const { what, when, passes } = observations(feedback);
  const isSuspect = suspect?.file === location?.file && suspect?.line === location?.line;
  const prose = (text?: string, label = '') =>
    text
      ? wrap(label + safeText(text), style.width - 2).map((line, i) =>
          i === 0 && label ? style.colour.bold(label) + line.slice(label.length) : line,
        )
      : [];
  const inset = (lines: string[]) => lines.map((line) => `  ${line}`);
  const paragraphs = [
    prose(imports, 'First: '),
    prose(message),
    inset([
      ...(call ? callLines(call) : []),
      ...inputLines(feedback),
      ...comparison(feedback, style),
    ]),
    inset(location && !isSuspect ? place(location, style) : []),
    prose(savedTo && `The whole input is in ${savedTo}`),
    feedback.rerun ? [`Run it: ${safeLine(feedback.rerun)}`] : [],
    output ? printed(output) : [],
    [
      ...prose(diagnosis, 'Why: '),
      ...prose(what, 'What: '),
      ...prose(when, 'When: '),
      ...(passes ? [`${style.colour.bold('Passes:')} ${safeLine(passes)}`] : []),
      ...prose(growth, 'Growth: '),
      ...prose(suspect?.reason, 'Where: '),
    ],
    inset(suspect ? place(suspect, style) : []),
    explain ? [`See the steps: ${safeLine(explain)}`] : [],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i) => (i > 0 ? ['', ...lines] : lines));
}
