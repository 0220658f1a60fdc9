import { safeLine } from './safe-text.js';
import { terminalWidth } from './style.js';

let showing = false;

/** Says on stderr what is going on: on one line that is rewritten, or in a log, line by line. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) {
    process.stderr.write(`${safeLine(text)}\n`);
    return;
  }
  process.stderr.write(`\r\x1b[K${safeLine(text).slice(0, terminalWidth() - 1)}`);
  showing = true;
}

export function clearStatus(): void {
  if (showing) process.stderr.write('\r\x1b[K');
  showing = false;
}

/** Shows those of a judge's events that tell of slow work being done once. */
export function showPreparing(event: { kind: string; what?: string }): void {
  if (event.kind === 'preparing') showStatus(`${event.what}…`);
}
