import { UsageError } from '../engine/errors.js';
import { command } from '../host/spelling.js';

/** Under `npm start`, throws the advice for an option that was typed, and did not arrive. */
export function blameNpm(name: string, flag: string): void {
  if (process.env.npm_lifecycle_event !== 'start' || process.argv.includes(flag)) return;
  const advice =
    process.platform === 'win32'
      ? 'In PowerShell it may do so even after --. Type this instead'
      : 'Put -- after `npm start`, as in';
  throw new UsageError(`npm took ${flag} for itself. ${advice}: ${command(name)} … ${flag}`);
}

/**
 * In `npm start check --seed x`, npm keeps the option and passes the rest on. Going ahead without
 * it would do something else than was asked. It leaves this trace of all but `--format` and
 * `--only`, which it takes for options of its own.
 */
export function refuseOptionsKeptByNpm(name: string, flags: string[]): void {
  for (const flag of flags)
    if (process.env[`npm_config_${flag.slice(2).replaceAll('-', '_')}`]) blameNpm(name, flag);
}
