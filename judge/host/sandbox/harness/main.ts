// The program that runs inside the sandbox. It loads a bundle, makes the calls it is given and
// sends back what they return. It knows no expected answer, and keeps no score.

import { runInThisContext } from 'node:vm';
import type { Exports } from '../../../engine/sandbox/inside.js';
import {
  BUNDLE_NAME,
  describeThrown,
  exportNames,
  invoke,
  isPromise,
} from '../../../engine/sandbox/inside.js';
import type { Call } from '../../../engine/sandbox/session.js';
import { BUNDLE_PARAMETERS } from '../../../engine/sandbox/stand-ins.js';
import { Unsendable } from '../../../engine/values/encode.js';
import type { Reply } from '../protocol.js';
import { exit, receive, send, usage } from './channel.js';
import { confine } from './confine.js';
import { hold, pauseWeighing, resumeWeighing, startWeighing, weigh } from './kept-memory.js';
import { allowPrints, startCall } from './prints.js';
import { preparePulse } from './pulse.js';
import { warmUp } from './warm.js';

const realProcess = process;
const startPulse = preparePulse();
const loadBundle = confine();
let exported: Exports = {};

async function load(code: string): Promise<void> {
  try {
    // The wrapper adds no line, so that a debugger can use the bundle's source map as it is.
    const source = `(async function (${BUNDLE_PARAMETERS}) {${code}\n})`;
    exported = await loadBundle(runInThisContext(source, { filename: BUNDLE_NAME }));
    send({ op: 'loaded', ...exportNames(exported), usage: usage() });
  } catch (error) {
    send({ op: 'threw', error: describeThrown(error) });
  }
}

/** Encoding reads the answer, and so may run a getter that throws. */
function sendOutcome(reply: Reply): void {
  try {
    send(reply);
  } catch (error) {
    if (error instanceof Unsendable) send({ op: 'unsendable', reason: error.message });
    else send({ op: 'threw', error: describeThrown(error) });
  }
}

/** What came before this is not charged to the learner. */
function awaitGo(): void {
  send({ op: 'ready', usage: usage() });
  receive();
}

async function makeCall(call: Call, isLast: boolean): Promise<void> {
  let reply: Reply;
  startCall();
  try {
    let value = invoke(exported, call, hold);
    if (isPromise(value)) value = await value;
    reply = { op: 'answer', value };
  } catch (error) {
    reply = { op: 'threw', error: describeThrown(error) };
  }
  if (isLast) {
    send({ op: 'returned', usage: usage() });
    receive();
  }
  sendOutcome(reply);
}

async function makeCalls(calls: Call[]): Promise<void> {
  resumeWeighing();
  awaitGo();
  for (let i = 0; i < calls.length; i++) {
    await makeCall(calls[i], i === calls.length - 1);
    // By now the answer is sent and let go, so it does not count.
    const keptMb = weigh();
    if (keptMb !== undefined) send({ op: 'weighed', keptMb });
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
      startPulse();
      startWeighing(request.keptMb);
      awaitGo();
      await load(request.code);
    }
    pauseWeighing();
  }
}

function endWith(reply: Reply): void {
  send(reply);
  exit(0);
}

realProcess.on('uncaughtException', (error) =>
  endWith({ op: 'crashed', error: describeThrown(error) }),
);
realProcess.on('beforeExit', () => endWith({ op: 'stalled' }));
void serve();
