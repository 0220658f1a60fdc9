// What a learner's code prints, within a limit. Like inside.ts, it calls only what it captured.

/** A load may print this many times as much as one call. Past that, printing costs nothing. */
const CALLS_WORTH = 8;
const ignore = () => {};
const { apply } = Reflect;
const { min } = Math;
const { slice } = String.prototype;
const decoder = new TextDecoder();

export type Printer = ReturnType<typeof limitedPrinter>;

/** `send` gets each text at once, so that what was printed before an endless loop is not lost. */
export function limitedPrinter(send: (text: string) => void) {
  let perCall = 0;
  let leftInCall = 0;
  let leftInLoad = 0;

  function allowPrints(limit: number): void {
    perCall = limit;
    leftInLoad = limit * CALLS_WORTH;
    startCall();
  }

  function startCall(): void {
    leftInCall = min(leftInLoad, perCall);
  }

  function write(chunk: unknown, ...rest: unknown[]): boolean {
    if (leftInCall > 0) {
      const whole = chunk instanceof Uint8Array ? decoder.decode(chunk) : `${chunk}`;
      const cut = whole.length >= leftInCall;
      const text = cut ? `${apply(slice, whole, [0, leftInCall])}\n… (more was printed)\n` : whole;
      leftInCall -= whole.length || 1;
      leftInLoad -= text.length || 1;
      send(text);
    }
    const done = rest[rest.length - 1];
    if (typeof done === 'function') done();
    return true;
  }

  /** `real` writes to the output stream. It is not asked to lay out what would not be shown. */
  function limitedConsole(real: object): object {
    const methods = real as Record<string, ((...args: unknown[]) => void) | undefined>;
    const facade: Record<string, unknown> = {};
    for (const name of Object.keys(console)) {
      // A table of a million rows takes seconds to lay out, and only its top would be shown.
      const trim = (rows: unknown) =>
        name === 'table' &&
        (Array.isArray(rows) || rows instanceof Uint8Array || rows instanceof Int32Array)
          ? rows.slice(0, 100)
          : rows;
      facade[name] = (...args: unknown[]) => {
        const method = methods[name];
        if (leftInCall <= 0 || !method) return;
        if (args.length > 0) args[0] = trim(args[0]);
        apply(method, real, args);
      };
    }
    return facade;
  }

  const listening = { on: ignore, once: ignore, removeListener: ignore };
  const outputStream = { write, ...listening, isTTY: false, columns: 80 };
  return { allowPrints, startCall, outputStream, limitedConsole };
}
