import { Console } from 'node:console';
import { send } from './channel.js';

/** A load may print this many times as much as one call. Past that, printing costs nothing. */
const CALLS_WORTH = 8;
const ignore = () => {};
const { apply } = Reflect;
const { min } = Math;
const { slice } = String.prototype;

let perCall = 0;
let leftInCall = 0;
let leftInLoad = 0;

export function allowPrints(limit: number): void {
  perCall = limit;
  leftInLoad = limit * CALLS_WORTH;
  startCall();
}

export function startCall(): void {
  leftInCall = min(leftInLoad, perCall);
}

/** Sent at once, so that what was printed before an endless loop is not lost with the process. */
function write(chunk: unknown, ...rest: unknown[]): boolean {
  if (leftInCall > 0) {
    const whole = chunk instanceof Uint8Array ? Buffer.from(chunk).toString() : `${chunk}`;
    const cut = whole.length >= leftInCall;
    const text = cut ? `${apply(slice, whole, [0, leftInCall])}\n… (more was printed)\n` : whole;
    leftInCall -= whole.length || 1;
    leftInLoad -= text.length || 1;
    send({ op: 'print', text });
  }
  const done = rest[rest.length - 1];
  if (typeof done === 'function') done();
  return true;
}

export const outputStream = {
  write,
  on: ignore,
  once: ignore,
  removeListener: ignore,
  isTTY: false,
  columns: 80,
};

export function learnerConsole(): object {
  const options = { stdout: outputStream as never, ignoreErrors: false, colorMode: false };
  const real = new Console(options) as unknown as Record<string, (...args: unknown[]) => void>;
  const facade: Record<string, unknown> = {};
  for (const name of Object.keys(console)) {
    // A table of a million rows takes seconds to lay out, and only its top would be shown.
    const trim = (rows: unknown) =>
      name === 'table' &&
      (Array.isArray(rows) || rows instanceof Uint8Array || rows instanceof Int32Array)
        ? rows.slice(0, 100)
        : rows;
    facade[name] = (...args: unknown[]) => {
      if (leftInCall <= 0 || !real[name]) return;
      if (args.length > 0) args[0] = trim(args[0]);
      apply(real[name], real, args);
    };
  }
  return facade;
}
