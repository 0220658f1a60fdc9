import { type Drawing, refuse, type Trace } from '../authoring/trace.js';

/** One word per input: the examples when nothing was typed, and a default for each choice. */
export function completeWords(trace: Trace, typed: string[]): string[] {
  return trace.inputs.map(
    ({ example, choices }, i) => (typed.length === 0 ? example : typed[i]) || (choices?.[0] ?? ''),
  );
}

/** Throws a refusal when the trace cannot draw these words. */
export function drawWords(trace: Trace, typed: string[]): Drawing {
  const { inputs } = trace;
  if (typed.length > inputs.length) {
    const names = inputs.map(({ name }) => name).join(', ');
    refuse(
      `That is ${typed.length} words, and there is room for ${inputs.length} (${names}). ` +
        'Put quotes around a text that has spaces.',
    );
  }
  const words = completeWords(trace, typed);
  inputs.forEach(({ name, choices }, i) => {
    if (choices && !choices.includes(words[i])) {
      refuse(
        `For ${name}, type ${choices.join(' or ')}, not "${words[i]}". ` +
          'Put quotes around a text that has spaces.',
      );
    }
  });
  return trace.draw(...words);
}

/** The words that draw a call, or undefined if it has none. Throws if the trace refuses them. */
export function wordsForCall(trace: Trace, fn: string, args: unknown[]): string[] | undefined {
  const words = trace.wordsFor?.(fn, args);
  // No words at all would draw the trace's own example.
  if (!words?.length) return undefined;
  drawWords(trace, words);
  return words;
}

/** A trace and its further views, each under the id that reaches it. */
export function withViews(id: string, trace: Trace): [id: string, trace: Trace][] {
  const views = Object.entries(trace.views ?? {});
  return [[id, trace], ...views.map(([name, view]): [string, Trace] => [`${id}/${name}`, view])];
}

export interface LoadedView {
  id: string;
  trace: Trace;
  /** The exercise's other views. */
  others: [id: string, trace: Trace][];
  draw(words: string[]): Drawing;
}
