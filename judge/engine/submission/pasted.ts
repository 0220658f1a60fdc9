// Lines that are no code, and that a compiler's own message would not name.
import { locationIn, type Sources, type Unusable } from '../program.js';

const FENCE = /^\s*```+[\w-]*\s*$/;
const CONFLICT = /^(<{7}|={7}|>{7})( |$)/;

const blank = (text: string) => text.replace(/[^\r\n]/g, ' ');

function find(sources: Sources, pattern: RegExp) {
  for (const [file, text] of sources) {
    const lines = text.replace(/\/\*[\s\S]*?(\*\/|$)/g, blank).split(/\r\n?|\n/);
    const line = lines.findIndex((each) => pattern.test(each)) + 1;
    if (line > 0) return locationIn(sources, file, line, 1);
  }
  return undefined;
}

/** A fence may compile, as two strings. A conflict's marker in code that compiles is in a string. */
export function pastedLine(
  sources: Sources,
  compiles: boolean,
): Pick<Unusable, 'message' | 'location'> | undefined {
  const conflict = compiles ? undefined : find(sources, CONFLICT);
  if (conflict) {
    const message =
      'This line is a merge conflict marker, left by git. Keep one version of the code, and delete the lines that start with <<<<<<<, ======= and >>>>>>>.';
    return { message, location: conflict };
  }
  const location = find(sources, FENCE);
  const message =
    'This line is a Markdown code fence, which is not code. Delete the lines of three backticks, and any text outside them.';
  return location && { message, location };
}
