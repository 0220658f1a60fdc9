import type { Location } from './result.js';
import { BUNDLE_NAME } from './sandbox/inside.js';
import { locateFrames } from './stack.js';
import { digest } from './values/digest.js';

/** The text of each file that was read, by its path within the submission. */
export type Sources = Map<string, string>;

/** A learner's file and all it imports, as one script for the sandbox. */
export interface Program {
  entry: string;
  sources: Sources;
  code: string;
  map: string;
  /** For the result: what the learner should know about how their files were read. */
  notes?: string[];
}

export interface Unusable {
  verdict: 'missing' | 'compile-error';
  message: string;
  location?: Location;
  entry?: string;
  notes?: string[];
  sources: Sources;
}

/** A bundler may put this and a colon before the name of each of the learner's files. */
export const OWN = 'own';

export function locationIn(
  sources: Sources,
  name: string,
  line: number,
  column: number,
): Location | undefined {
  const file = name.replace(`${OWN}:`, '');
  const source = sources.get(file)?.split(/\r\n?|\n/)[line - 1];
  return source === undefined ? undefined : { file, line, column, source: source.slice(0, 200) };
}

/** The innermost line of the learner's own that a stack trace passes through. */
export function locateError(program: Program, stack: string): Location | undefined {
  for (const { file, line, column } of locateFrames(stack, BUNDLE_NAME, program.map)) {
    const location = locationIn(program.sources, file, line, column);
    if (location) return location;
  }
  return undefined;
}

/** Changes when any of the files does, and not when their folder moves. */
export function digestSources(sources: Sources): string {
  return digest(...[...sources].sort().flat());
}
