import { UsageError } from '../engine/errors.js';
import { command } from '../host/spelling.js';

/**
 * In `npm start check --seed x`, npm keeps the option and passes the rest on. Going ahead without
 * it would do something else than was asked.
 */
export function refuseOptionsKeptByNpm(name: string, flags: string[]): void {
  if (process.env.npm_lifecycle_event !== 'start') return;
  const kept = flags.find(
    (flag) =>
      process.env[`npm_config_${flag.slice(2).replaceAll('-', '_')}`] &&
      !process.argv.includes(flag),
  );
  if (kept) {
    throw new UsageError(
      `npm took ${kept} for itself. Put -- after \`npm start\`, as in: ${command(name)} … ${kept}`,
    );
  }
}
