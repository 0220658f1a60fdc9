import { exportOf, isSequence } from '../../engine/classes/sequence.js';
import { UsageError } from '../../engine/errors.js';
import { describeMissingExport } from '../../engine/feedback/exports.js';
import type { Program } from '../../engine/program.js';
import type { Feedback } from '../../engine/result.js';
import type { Call, Limits, Sandbox, Session } from '../../engine/sandbox/session.js';
import { nearest } from '../../engine/suggest.js';
import { openInspected } from '../../host/sandbox/inspect.js';
import { safeText } from '../../views/terminal/safe-text.js';
import { noAnswerFeedback } from './no-answer.js';

/** A learner's own file may be far larger than any case. */
const LIMITS: Limits = { timeMs: 120_000, memoryMb: 1024 };
const PRINT_LIMIT = 1_000_000;

export function openSession(sandbox: Sandbox, inspect = false): Promise<Session> {
  if (!inspect) return sandbox.open(LIMITS);
  return openInspected(sandbox.isolation, LIMITS, (url) =>
    console.error(
      [
        `Waiting for a debugger at ${url}`,
        'In Chrome, open chrome://inspect. In VS Code, run "Debug: Attach to Node Process".',
        'A debugger needs part of the sandbox turned off, so debug only code that you trust.',
      ].join('\n'),
    ),
  );
}

function notThere(program: Program, fn: string, functions: string[]): UsageError {
  const guess = nearest(fn, functions);
  const has = functions.length > 0 ? `It exports ${functions.join(', ')}.` : 'It exports none.';
  return new UsageError(
    `${program.entry} exports no function "${fn}". ${guess ? `Did you mean ${guess}?` : has}`,
  );
}

/**
 * Makes one call, passing on what the code prints as it does so. `known` says that the exercise
 * asks for this function, so that its absence is a fault of the file and not a slip in typing.
 */
export async function callIn(
  session: Session,
  program: Program,
  call: Call,
  known: boolean,
): Promise<{ value: unknown } | Feedback> {
  session.onPrint = (text) => process.stderr.write(safeText(text));
  const loaded = await session.load(program.code, PRINT_LIMIT);
  if (loaded.kind !== 'loaded')
    return noAnswerFeedback(program, LIMITS, `The top level of ${program.entry}`, loaded);
  const fn = exportOf(call);
  if (!loaded.functions.includes(fn)) {
    if (!known) throw notThere(program, fn, loaded.functions);
    return describeMissingExport(
      program,
      { ...loaded, kind: 'not-exported', fn },
      isSequence(call) ? 'class' : 'function',
    );
  }
  const outcome = await session.callOnce(call);
  return outcome.kind === 'returned' ? outcome : noAnswerFeedback(program, LIMITS, fn, outcome);
}
