import { batches, PRINT_LIMIT } from '../../../engine/sandbox/batches.js';
import type {
  Call,
  Limits,
  Loaded,
  NoAnswer,
  Outcome,
  Session,
  Usage,
} from '../../../engine/sandbox/session.js';
import { decode } from '../../../engine/values/decode.js';
import { encode } from '../../../engine/values/encode.js';
import { ANSWER_LIMIT, TRUSTED_LIMIT } from '../../../engine/values/format.js';
import type { Ending, Reply, Request } from '../harness/protocol.js';
import type { SandboxWorker } from './frame.js';

const TICK_MS = 50;
/** The worker's own clock decides near the limit. This one only stops what does not come back. */
const GRACE_MS = 200;
/** For starting a worker, and for handing over arguments or an answer. */
const HANDOVER_MS = 30_000;
/** As Chromium and Firefox say it, when they survive it. */
const OUT_OF_MEMORY =
  /^(RangeError: Array buffer allocation failed|(InternalError: )?(out of memory|allocation size overflow))$/;

/** A learner's code in one Web Worker. A browser tells only the time that passes, and no memory. */
export class WorkerSession implements Session {
  alive = true;
  lastBatchMs = 0;
  onPrint?: (text: string) => void;
  private readonly timer = setInterval(() => this.tick(), TICK_MS);
  private readonly replies: Reply[] = [];
  private wake?: () => void;
  private fatal?: NoAnswer;
  private output = '';
  private spentMs = 0;
  /** Of the wait for the next ending. Ticks are counted, so a laptop's sleep costs nothing. */
  private wait = { running: false, ms: 0, idleAtMs: Number.NEGATIVE_INFINITY };

  constructor(
    private readonly worker: SandboxWorker,
    private readonly limits: Limits,
    private readonly signal?: AbortSignal,
  ) {
    worker.port.onmessage = ({ data }) => {
      this.replies.push(data);
      this.wake?.();
    };
  }

  async load(code: string, printLimit = PRINT_LIMIT): Promise<Loaded> {
    this.spentMs = 0;
    this.send({ op: 'load', code, printLimit });
    const ending = await this.receive();
    if (ending?.op !== 'loaded') return this.withOutput(this.noAnswer(ending));
    return this.withOutput({ kind: 'loaded', functions: ending.functions, others: ending.others });
  }

  async *call(calls: Call[]): AsyncGenerator<Outcome> {
    for (const batch of batches(calls)) {
      const before = this.spentMs;
      this.send({ op: 'calls', calls: encode(batch, TRUSTED_LIMIT) });
      for (const _ of batch) {
        const ending = await this.receive();
        this.lastBatchMs = this.spentMs - before;
        yield this.withOutput(
          ending?.op === 'answer'
            ? { kind: 'returned', value: decode(ending.value, ANSWER_LIMIT) }
            : this.noAnswer(ending),
        );
        if (!this.alive) return;
      }
    }
  }

  async callOnce(call: Call): Promise<Outcome> {
    return (await this.call([call]).next()).value;
  }

  usage(): Usage {
    return { cpuMs: Math.round(this.spentMs), memoryMb: 0 };
  }

  close(): void {
    if (!this.alive) return;
    this.alive = false;
    clearInterval(this.timer);
    this.worker.end();
    this.wake?.();
  }

  private send(request: Request): void {
    this.startWaiting(false);
    this.worker.port.postMessage(request);
  }

  private startWaiting(running: boolean): void {
    this.wait = { running, ms: 0, idleAtMs: Number.NEGATIVE_INFINITY };
  }

  /** Undefined once the session has ended. */
  private async receive(): Promise<Ending | undefined> {
    for (;;) {
      this.signal?.throwIfAborted();
      if (!this.alive) return undefined;
      const reply = this.replies.shift();
      if (!reply) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
        this.wake = undefined;
      } else if (reply.op === 'print') {
        this.onPrint?.(reply.text);
        this.output += reply.text;
      } else if (reply.op === 'clock') this.startWaiting(reply.running);
      else if (reply.op === 'waiting') this.wait.idleAtMs = this.wait.ms;
      else {
        this.spentMs += reply.ms ?? 0;
        this.startWaiting(this.wait.running);
        if (this.spentMs <= this.limits.timeMs) return reply;
        this.endWith({ kind: 'time', waiting: false });
      }
    }
  }

  private async tick(): Promise<void> {
    if (this.signal?.aborted) return this.close();
    if (!this.wake) return;
    const { wait } = this;
    wait.ms += TICK_MS;
    const allowed = wait.running ? this.limits.timeMs - this.spentMs + GRACE_MS : HANDOVER_MS;
    // Code that took the whole frame with it is silent too, but was not slow.
    if (!(await this.worker.frame.isAlive())) this.endWith({ kind: 'memory' });
    else if (wait === this.wait && wait.ms > allowed && this.alive) {
      this.spentMs += wait.ms;
      this.endWith({ kind: 'time', waiting: wait.ms - wait.idleAtMs < 10 * TICK_MS });
    }
  }

  private endWith(cause: NoAnswer): NoAnswer {
    this.fatal ??= cause;
    this.close();
    return this.fatal;
  }

  private noAnswer(ending?: Ending): NoAnswer {
    switch (ending?.op) {
      case 'threw':
        if (OUT_OF_MEMORY.test(ending.error.text)) return this.endWith({ kind: 'memory' });
        return { kind: 'threw', error: ending.error };
      case 'unsendable':
        return { kind: 'unsendable', reason: ending.reason };
      case 'crashed':
        return this.endWith({ kind: 'threw', error: ending.error });
      case 'exited':
        return this.endWith({ kind: 'died', reason: `called process.exit(${ending.code})` });
      default:
        return this.endWith({ kind: 'died', reason: 'ended the worker that ran it' });
    }
  }

  private withOutput<const T extends object>(outcome: T): T & { output: string } {
    const { output } = this;
    this.output = '';
    return { ...outcome, output };
  }
}
