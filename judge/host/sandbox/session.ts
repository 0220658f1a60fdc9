import { Interrupted } from '../../engine/errors.js';
import { batches, PRINT_LIMIT } from '../../engine/sandbox/batches.js';
import type {
  Call,
  Limits,
  Loaded,
  NoAnswer,
  Outcome,
  Session,
  Usage,
} from '../../engine/sandbox/session.js';
import { Budget, POLL_MS, transferAllowanceMs } from './budget.js';
import type { Meter } from './meter.js';
import type { Ended, SandboxProcess } from './process.js';
import type { Reply, Request } from './protocol.js';

const OUT_OF_MEMORY = /out of memory|allocation failed|invalid size error|invalid array length/i;

/** A learner's code in one sandboxed process, under one budget. Always `close` it. */
export class ProcessSession implements Session {
  lastBatchMs = 0;
  onPrint?: (text: string) => void;
  private batchStartMs = 0;
  private readonly budget: Budget;
  private readonly timer: NodeJS.Timeout;
  private fatal?: NoAnswer;
  private mostKeptMb = 0;
  private output = '';
  private printLimit = PRINT_LIMIT;

  constructor(
    private readonly process: SandboxProcess,
    meter: Meter,
    private readonly limits: Limits,
    private readonly signal?: AbortSignal,
  ) {
    this.budget = new Budget(meter, limits);
    this.timer = setInterval(() => (signal?.aborted ? this.close() : this.enforce()), POLL_MS);
  }

  get alive(): boolean {
    // An interruption is told by the next request, so that it never passes for the code's doing.
    return this.process.alive || (!this.fatal && this.process.interruption !== undefined);
  }

  async load(code: string, printLimit = PRINT_LIMIT): Promise<Loaded> {
    this.printLimit = printLimit;
    this.budget.restart();
    const { keptMb } = this.limits;
    const refusal = await this.begin({ op: 'load', code, printLimit, keptMb });
    if (refusal) return this.withOutput(refusal);
    const reply = await this.receive();
    this.budget.end(reply.op === 'loaded' ? reply.usage : undefined);
    this.enforce();
    if (reply.op !== 'loaded' || this.fatal) return this.withOutput(this.noAnswer(reply));
    return this.withOutput({ kind: 'loaded', functions: reply.functions, others: reply.others });
  }

  async *call(calls: Call[]): AsyncGenerator<Outcome> {
    for (const batch of batches(calls)) {
      const refusal = await this.begin({ op: 'calls', calls: batch });
      if (refusal) return yield this.withOutput(refusal);
      for (let left = batch.length; left > 0; left--) {
        const reply = left > 1 ? await this.receive() : await this.receiveLast();
        this.budget.noteProgress();
        const stopped = reply.op !== 'answer' || (left === 1 && this.fatal);
        const given = stopped
          ? this.noAnswer(reply)
          : ({ kind: 'returned', value: reply.value } as const);
        const outcome = given === this.fatal ? given : ((await this.weigh()) ?? given);
        yield this.withOutput(outcome);
        if (outcome === this.fatal) return;
      }
    }
  }

  async callOnce(call: Call): Promise<Outcome> {
    return (await this.call([call]).next()).value;
  }

  usage(): Usage {
    const usage = this.budget.usage();
    const showsPeak = this.limits.keptMb === undefined || usage.memoryMb > this.limits.memoryMb;
    return showsPeak ? usage : { ...usage, memoryMb: this.mostKeptMb };
  }

  close(): void {
    clearInterval(this.timer);
    this.budget.end();
    this.process.kill();
  }

  /** Hands over a request off the clock, and then starts both it and the clock. */
  private async begin(request: Request): Promise<NoAnswer | undefined> {
    this.process.send(request);
    const ready = await this.receive();
    if (ready.op !== 'ready') return this.noAnswer(ready);
    this.batchStartMs = ready.usage.cpuMs;
    this.budget.begin('running', ready.usage);
    this.process.send({ op: 'go' });
    return undefined;
  }

  private async receiveLast(): Promise<Reply | Ended> {
    const returned = await this.receive();
    if (returned.op !== 'returned') return this.fatal ? { op: 'garbled' } : returned;
    this.lastBatchMs = returned.usage.cpuMs - this.batchStartMs;
    this.budget.end(returned.usage);
    this.budget.begin('transfer');
    this.process.send({ op: 'go' });
    const reply = await this.receive();
    // What is not an answer has failed already, and should not turn into a time limit.
    const freeMs =
      reply.op === 'answer' ? transferAllowanceMs(reply.value) : Number.POSITIVE_INFINITY;
    this.budget.end(undefined, freeMs);
    this.enforce();
    return this.fatal ? { op: 'garbled' } : reply;
  }

  private async receive(): Promise<Reply | Ended> {
    for (;;) {
      const reply = await this.process.receive();
      this.signal?.throwIfAborted();
      if (reply.op === 'ended' && this.process.interruption) {
        // Code that was past a limit when the system killed it has earned its verdict.
        this.enforce();
        if (!this.fatal) throw this.process.interruption;
      }
      if (reply.op !== 'print') return reply;
      this.onPrint?.(reply.text);
      this.output = (this.output + reply.text).slice(0, this.printLimit + 100);
    }
  }

  /** Ends the session if the code holds on to more than it may. */
  private async weigh(): Promise<NoAnswer | undefined> {
    if (this.limits.keptMb === undefined) return undefined;
    const reply = await this.receive();
    if (reply.op !== 'weighed') return this.endWith(this.noAnswer(reply));
    const keptMb = Math.ceil(10 * reply.keptMb) / 10;
    this.mostKeptMb = Math.max(this.mostKeptMb, keptMb);
    return keptMb > this.limits.keptMb ? this.endWith({ kind: 'memory', keptMb }) : undefined;
  }

  private enforce(): void {
    const overrun = this.fatal ? undefined : this.budget.overrun(this.process.hasUnread);
    if (overrun === 'starved') {
      this.process.interruption ??= new Interrupted('The machine was too busy to run the code.');
      this.close();
    } else if (overrun) this.endWith(overrun);
  }

  private endWith(cause: NoAnswer): NoAnswer {
    this.fatal ??= cause;
    this.close();
    return this.fatal;
  }

  private noAnswer(reply: Reply | Ended): NoAnswer {
    switch (reply.op) {
      case 'threw':
        if (reply.error.text === 'RangeError: Array buffer allocation failed') {
          return this.endWith({ kind: 'memory' });
        }
        return { kind: 'threw', error: reply.error };
      case 'unsendable':
        return { kind: 'unsendable', reason: reply.reason.slice(0, 200) };
      case 'crashed':
        return this.endWith({ kind: 'threw', error: reply.error });
      case 'stalled':
        return this.endWith({ kind: 'time', waiting: true });
      case 'exited':
        return this.endWith({
          kind: 'died',
          reason: `called process.exit(${reply.code.slice(0, 9)})`,
        });
      case 'ended':
        if (OUT_OF_MEMORY.test(reply.stderr)) return this.endWith({ kind: 'memory' });
        return this.endWith({ kind: 'died', reason: 'crashed the process that ran it' });
      default:
        return this.endWith({ kind: 'died', reason: "wrote on the judge's channel" });
    }
  }

  private withOutput<const T extends object>(outcome: T): T & { output: string } {
    const { output } = this;
    this.output = '';
    return { ...outcome, output };
  }
}
