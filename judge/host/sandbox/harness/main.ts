// The program that runs inside the sandbox. It loads a bundle, makes the calls it is given and
// sends back what they return. It knows no expected answer, and keeps no score.
import { runInThisContext } from 'node:vm';
import { Unsendable } from '../../../engine/values/encode.js';
import { BUNDLE_NAME, type Call, type Reply, type Thrown } from '../protocol.js';
import { exit, receive, send, usage } from './channel.js';
import { confine } from './confine.js';
import { allowPrints, startCall } from './prints.js';
import { warmUp } from './warm.js';

type Exports = Record<string, unknown>;

const { apply } = Reflect;
const { keys } = Object;
const { slice } = String.prototype;
const realProcess = process;
const learnerRequire = confine();
let exported: Exports = {};

function describe(error: unknown): Thrown {
  try {
    const { stack } = (error ?? {}) as { stack?: unknown };
    return {
      text: apply(slice, typeof error === 'symbol' ? 'a symbol' : `${error}`, [0, 1000]),
      stack: typeof stack === 'string' ? apply(slice, stack, [-10_000]) : '',
    };
  } catch {
    return { text: 'a value that cannot be shown', stack: '' };
  }
}

/** Named exports, and those of a default export, as CommonJS and `export default {…}` give. */
function gather(namespace: Exports): Exports {
  const all: Exports = { __proto__: null };
  const add = (source: Exports) => {
    const names = keys(source);
    for (let i = 0; i < names.length; i++) all[names[i]] = source[names[i]];
  };
  const fallback = namespace.default;
  if (typeof fallback === 'function') all[fallback.name] = fallback;
  else if (typeof fallback === 'object' && fallback !== null) add(fallback as Exports);
  add(namespace);
  return all;
}

async function load(code: string): Promise<void> {
  try {
    // The wrapper adds no line, so that a debugger can use the bundle's source map as it is.
    const source = `(async function (require, __deliver) {${code}\n})`;
    const run = runInThisContext(source, { filename: BUNDLE_NAME });
    await run(learnerRequire, (namespace: Exports) => {
      exported = gather(namespace);
    });
    const functions: string[] = [];
    const others: string[] = [];
    const names = keys(exported);
    for (let i = 0; i < names.length; i++) {
      const list = typeof exported[names[i]] === 'function' ? functions : others;
      list[list.length] = names[i];
    }
    send({ op: 'loaded', functions, others, usage: usage() });
  } catch (error) {
    send({ op: 'threw', error: describe(error) });
  }
}

/** Encoding reads the answer, and so may run a getter that throws. */
function sendOutcome(reply: Reply): void {
  try {
    send(reply);
  } catch (error) {
    if (error instanceof Unsendable) send({ op: 'unsendable', reason: error.message });
    else send({ op: 'threw', error: describe(error) });
  }
}

async function makeCalls(calls: Call[]): Promise<void> {
  send({ op: 'ready', usage: usage() });
  receive();
  for (let i = 0; i < calls.length; i++) {
    let reply: Reply;
    startCall();
    try {
      // An export that is not a function is simply read, as an attempt's declaration is.
      const target = exported[calls[i].fn];
      let value = typeof target === 'function' ? apply(target, exported, calls[i].args) : target;
      if (typeof value?.then === 'function') value = await value;
      reply = { op: 'answer', value };
    } catch (error) {
      reply = { op: 'threw', error: describe(error) };
    }
    if (i === calls.length - 1) {
      send({ op: 'returned', usage: usage() });
      receive();
    }
    sendOutcome(reply);
  }
}

async function serve(): Promise<never> {
  send({ op: 'ready', usage: usage() });
  for (;;) {
    const request = receive();
    if (request.op === 'warm') warmUp();
    if (request.op === 'calls') await makeCalls(request.calls);
    if (request.op === 'load') {
      allowPrints(request.printLimit);
      await load(request.code);
    }
  }
}

function endWith(reply: Reply): void {
  send(reply);
  exit(0);
}

realProcess.on('uncaughtException', (error) => endWith({ op: 'crashed', error: describe(error) }));
realProcess.on('beforeExit', () => endWith({ op: 'stalled' }));
void serve();
