import type { Feedback } from '../../engine/result.js';
import type { Limits } from '../../host/sandbox/budget.js';
import type { Mishap } from '../../host/sandbox/session.js';
import { locateError, type Program } from '../../host/submission/bundle.js';
import { count } from '../../engine/values/literal.js';

/** Why `who` gave no answer. Unlike the judge's account, it speaks of no group. */
export function mishapFeedback(
  program: Program,
  limits: Limits,
  who: string,
  mishap: Mishap,
): Feedback {
  switch (mishap.kind) {
    case 'threw':
      return {
        message: `${who} threw ${mishap.error.text}`,
        location: locateError(program, mishap.error.stack),
      };
    case 'died':
      return { message: `${who} ${mishap.reason}.` };
    case 'unsendable':
      return { message: `The answer of ${who} ${mishap.reason}.` };
    case 'memory':
      return { message: `${who} took more than ${count(limits.memoryMb)} MB of memory.` };
    case 'time':
      return {
        message: mishap.waiting
          ? `${who} waits for something that never comes.`
          : `${who} was stopped after ${count(limits.timeMs / 1000)} s. Try a smaller input.`,
      };
  }
}
