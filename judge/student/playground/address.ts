import type { Trace } from '../../engine/authoring/trace.js';
import { completeWords } from '../../engine/course/trace-words.js';

export interface View {
  id: string;
  /** The title of the course's part. */
  part: string;
  trace: Trace;
}

/** All that the page shows. The address holds it, so a link brings it back. */
export interface State {
  view: View;
  words: string[];
  step: number;
}

/** For example `#some-id:3?text=hello`, where steps count from 1 as they do on the page. */
export function addressOf({ view, words, step }: State): string {
  const fields = view.trace.inputs.map(({ name }, i) => [name, words[i]]);
  const query = new URLSearchParams(fields.filter(([, word], i) => i === 0 || word !== ''));
  return `#${view.id}:${step + 1}?${query}`;
}

/** Makes the best of any address: what is unknown or left out gets its default. */
export function stateAt(address: string, views: View[]): State {
  const [, id, step, query] = /^#?([^:?]*):?([^?]*)\??(.*)$/s.exec(address) ?? [];
  const view = views.find((other) => other.id === id) ?? views[0];
  const fields = new URLSearchParams(query);
  const typed = view.trace.inputs.map(({ name }) => fields.get(name));
  const words = typed.every((word) => word === null) ? [] : typed.map((word) => word ?? '');
  return {
    view,
    words: completeWords(view.trace, words),
    step: Math.max(0, Number.parseInt(step, 10) - 1) || 0,
  };
}

/** Changes algorithm. A text that the user typed comes along, where the new one takes its like. */
export function switchedTo(view: View, { view: { trace }, words }: State): State {
  const [old, fresh] = [trace.inputs[0], view.trace.inputs[0]];
  const keeps = old?.name === fresh?.name && words[0] && words[0] !== old.example;
  return { view, words: completeWords(view.trace, keeps ? [words[0]] : []), step: 0 };
}
