// The program of a sandbox's worker. It loads a bundle, makes the calls that it is given and sends
// back what they return. It knows no expected answer, and keeps no score.
import type { Exports } from '../../../engine/sandbox/inside.js';
import {
  BUNDLE_NAME,
  describeThrown,
  exportNames,
  invoke,
  isPromise,
} from '../../../engine/sandbox/inside.js';
import { limitedPrinter } from '../../../engine/sandbox/prints.js';
import type { Call } from '../../../engine/sandbox/session.js';
import { BUNDLE_PARAMETERS } from '../../../engine/sandbox/stand-ins.js';
import { decode } from '../../../engine/values/decode.js';
import { encode, Unsendable } from '../../../engine/values/encode.js';
import { ANSWER_LIMIT, TRUSTED_LIMIT } from '../../../engine/values/format.js';
import { confine } from './confine.js';
import type { Ending, Reply, Request } from './protocol.js';

const now = performance.now.bind(performance);
const [repeat, stopRepeating] = [setInterval, clearInterval];
let send: (reply: Reply) => void;
let exported: Exports = {};
let isAwaiting = false;

const printer = limitedPrinter((text) => send({ op: 'print', text }));
const confined = confine(printer, (code) => send({ op: 'exited', code }));

async function awaited<T>(promise: T): Promise<Awaited<T>> {
  const timer = repeat(() => send({ op: 'waiting' }), 100);
  isAwaiting = true;
  try {
    return await promise;
  } finally {
    isAwaiting = false;
    stopRepeating(timer);
  }
}

function failure(error: unknown): Ending {
  if (error instanceof Unsendable) return { op: 'unsendable', reason: error.message };
  return { op: 'threw', error: describeThrown(error) };
}

async function load(code: string): Promise<void> {
  send({ op: 'clock', running: true });
  const start = now();
  try {
    // The wrapper adds no line, so the bundle's source map holds as it is.
    const source = `(async function (${BUNDLE_PARAMETERS}) {${code}\n})\n//# sourceURL=${BUNDLE_NAME}`;
    exported = await awaited(confined.load(confined.evaluate(source)));
    send({ op: 'loaded', ...exportNames(exported), ms: now() - start });
  } catch (error) {
    send({ ...failure(error), ms: now() - start });
  }
}

async function makeCalls(calls: Call[]): Promise<void> {
  send({ op: 'clock', running: true });
  for (let i = 0; i < calls.length; i++) {
    printer.startCall();
    const start = now();
    let ms: number | undefined;
    try {
      let value = invoke(exported, calls[i]);
      if (isPromise(value)) value = await awaited(value);
      ms = now() - start;
      if (i === calls.length - 1) send({ op: 'clock', running: false });
      send({ op: 'answer', value: encode(value, ANSWER_LIMIT), ms });
    } catch (error) {
      send({ ...failure(error), ms: ms ?? now() - start });
    }
  }
}

function serve({ data }: MessageEvent<Request>): Promise<void> {
  if (data.op === 'calls') return makeCalls(decode(data.calls, TRUSTED_LIMIT) as Call[]);
  printer.allowPrints(data.printLimit);
  return load(data.code);
}

// On the command line, the timers of a leftover demo run only while something is awaited.
addEventListener('error', (event) => {
  event.preventDefault();
  if (isAwaiting) send({ op: 'crashed', error: describeThrown(event.error) });
});
addEventListener('unhandledrejection', (event) => event.preventDefault());
addEventListener(
  'message',
  ({ ports: [port] }) => {
    send = port.postMessage.bind(port);
    port.onmessage = serve;
  },
  { once: true },
);
