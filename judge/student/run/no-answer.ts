import type { Program } from '../../engine/program.js';
import { locateError } from '../../engine/program.js';
import type { Feedback } from '../../engine/result.js';
import type { Limits, NoAnswer } from '../../engine/sandbox/session.js';
import { count } from '../../engine/values/literal.js';

/** Why `who` gave no answer. Unlike the judge's account, it speaks of no group. */
export function noAnswerFeedback(
  program: Program,
  limits: Limits,
  who: string,
  cause: NoAnswer,
): Feedback {
  switch (cause.kind) {
    case 'threw':
      return {
        message: `${who} threw ${cause.error.text}`,
        location: locateError(program, cause.error.stack),
      };
    case 'died':
      return { message: `${who} ${cause.reason}.` };
    case 'unsendable':
      return { message: `The answer of ${who} ${cause.reason}.` };
    case 'memory':
      return { message: `${who} took more than ${count(limits.memoryMb)} MB of memory.` };
    case 'time':
      return {
        message: cause.waiting
          ? `${who} waits for something that never comes.`
          : `${who} was stopped after ${count(limits.timeMs / 1000)} s. Try a smaller input.`,
      };
  }
}
