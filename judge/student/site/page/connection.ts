import { type JudgeScripts, unpackText } from '../content.js';
import type { FromJudge, ToJudge } from '../messages.js';
import { openSandboxFrame } from './sandbox-frame.js';

const PULSE_MS = 1000;
/** Silence is counted in beats and not in time, so a laptop that slept is not taken for a death. */
const PATIENCE = 45;
const OUR_FAULT =
  'The fault is in the course or the judge, not in your code. Try again, and tell your instructor if it happens again.';

export type Send = (message: ToJudge) => void;

/** Starts the judge's worker. If it breaks or hangs, as on a faulty checker, it is ended. */
export async function connect(
  scripts: JudgeScripts,
  onMessage: (message: FromJudge) => void,
  onDeath: (why: string) => void,
): Promise<Send> {
  const [code, harness] = await Promise.all([scripts.worker, scripts.harness].map(unpackText));
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
  const send: Send = (message) => worker.postMessage(message);
  let frame: HTMLElement | undefined;
  let silentBeats = 0;
  const timer = setInterval(() => {
    send({ op: 'ping' });
    if (++silentBeats > PATIENCE) end('The judge stopped answering.');
  }, PULSE_MS);

  function end(what: string): void {
    clearInterval(timer);
    worker.terminate();
    frame?.remove();
    onDeath(`${what} ${OUR_FAULT}`);
  }
  worker.onerror = ({ message }) => end(`The judge broke down (${message ?? 'it cannot start'}).`);
  worker.onmessage = ({ data, ports }: MessageEvent<FromJudge>) => {
    silentBeats = 0;
    if (data.op !== 'frame') return onMessage(data);
    frame?.remove();
    frame = openSandboxFrame(harness, ports[0]);
  };
  return send;
}
