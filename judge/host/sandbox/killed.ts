import { constants } from 'node:os';
import { Interrupted } from '../../engine/errors.js';

/** A process that crashes gets other signals than these. */
const SIGNALS = ['SIGKILL', 'SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'] as const;
/** What Task Manager or `taskkill`, `Stop-Process` and a closing console leave. */
const WINDOWS_CODES = [1, 0xffffffff, 0xc000013a];

/** The error to throw if this end of a child was the doing of the system, or of another program. */
export function killedFromOutside(
  code: number | null,
  signal: NodeJS.Signals | null,
  platform: string = process.platform,
): Interrupted | undefined {
  // bubblewrap passes on a signal as a shell does.
  const killed =
    platform === 'win32'
      ? WINDOWS_CODES.includes(code ?? 0)
      : SIGNALS.some((name) => signal === name || code === 128 + constants.signals[name]);
  if (!killed) return undefined;
  return new Interrupted(
    'A process of the judge was killed from outside, as happens when memory is short.',
  );
}
