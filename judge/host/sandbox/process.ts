import type { Readable } from 'node:stream';
import { Interrupted } from '../../engine/errors.js';
import type { Isolation } from '../../engine/result.js';
import { Malformed } from '../../engine/values/decode.js';
import { encodeFrame } from '../../engine/values/encode.js';
import { ANSWER_LIMIT, TRUSTED_LIMIT } from '../../engine/values/format.js';
import { within } from '../clock.js';
import { killedFromOutside } from './killed.js';
import { type Launched, launch } from './launch.js';
import { HAS_PROC, type Meter, portableMeter, procMeter } from './meter.js';
import { PULSE, type Reply, type Request } from './protocol.js';
import { ReplyReader } from './reader.js';

/** No reply will come. `stderr` is what Node itself said as it died. */
export type Ended = { op: 'ended'; stderr: string } | { op: 'garbled' };

export interface Inspection {
  /** 0 takes any that is free. */
  port: number;
  onListening(url: string): void;
}

export interface ProcessOptions {
  inspection?: Inspection;
  /** Whether to meter it as on macOS and Windows. By default, only where there is no /proc. */
  portable?: boolean;
}

const START_TIMEOUT_MS = 60_000;

/** One sandboxed process, as a channel of requests and replies. */
export class SandboxProcess {
  /** Its meter, once it is waiting for a bundle. Rejects if it cannot start. */
  readonly started: Promise<Meter>;
  /** Set if the machine ended it, and not the judge or the process itself. */
  interruption?: Interrupted;
  private readonly inspection?: Inspection;
  private readonly child: Launched['child'];
  private readonly reader = new ReplyReader();
  private stderr = '';
  private closed = false;
  private wake = () => {};

  constructor(
    harness: string,
    isolation: Isolation,
    readonly memoryMb: number,
    { inspection, portable = !HAS_PROC }: ProcessOptions = {},
  ) {
    const options = { inspectPort: inspection?.port, pulse: portable && !inspection };
    const { child, pid } = launch(harness, isolation, memoryMb, options);
    this.inspection = inspection;
    this.child = child;
    child.stdout.on('data', (chunk: Buffer) => {
      this.reader.push(chunk);
      if (this.reader.buffered > ANSWER_LIMIT.bytes + 4) child.stdout.pause();
      this.wake();
    });
    child.stderr.on('data', (chunk) => this.noteError(String(chunk)));
    child.on('error', (error) => {
      this.noteError(error.message);
      this.markClosed();
    });
    child.on('close', (code, signal) => {
      if (!this.closed) this.interruption = killedFromOutside(code, signal);
      this.markClosed();
    });
    this.started = this.start(pid, portable);
    // A spare may fail while nobody is waiting for it.
    this.started.catch(() => {});
  }

  get alive(): boolean {
    return !this.closed;
  }

  /** Whether it has said something, or begun to, that has not been received. */
  get hasUnread(): boolean {
    return this.reader.buffered > 0;
  }

  send(request: Request): void {
    this.child.stdin.write(encodeFrame(request, TRUSTED_LIMIT));
  }

  async receive(): Promise<Reply | Ended> {
    for (;;) {
      try {
        const reply = this.reader.next();
        if (reply) return reply;
      } catch (error) {
        if (error instanceof Malformed) return { op: 'garbled' };
        throw error;
      }
      if (this.closed) return { op: 'ended', stderr: this.stderr };
      this.child.stdout.resume();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  /** Ends the process, and lets go of it without waiting. */
  kill(): void {
    this.child.kill('SIGKILL');
    for (const stream of this.child.stdio) stream?.destroy();
    this.markClosed();
  }

  private async start(pid: Launched['pid'], portable: boolean): Promise<Meter> {
    // A person may take any time to attach a debugger.
    const patienceMs = this.inspection ? Number.POSITIVE_INFINITY : START_TIMEOUT_MS;
    const [hello, id] = await within(patienceMs, Promise.all([this.receive(), pid]), () => []);
    if (hello?.op === 'ready' && id) {
      const pulse = this.child.stdio[PULSE.fd] as Readable | undefined;
      const meter = portable ? portableMeter(pulse) : procMeter(id);
      meter.read(hello.usage);
      return meter;
    }
    this.kill();
    if (!hello) throw new Interrupted('The machine was too busy to start a sandbox.');
    const said = this.stderr.trim().slice(0, 500);
    throw (!said && this.interruption) || new Error(`The sandbox did not start. ${said}`);
  }

  private noteError(text: string): void {
    const [, url] = /^Debugger listening on (ws:\S+)/.exec(text) ?? [];
    if (url) this.inspection?.onListening(url);
    if (this.stderr.length < 10_000) this.stderr += text;
  }

  private markClosed(): void {
    this.closed = true;
    this.wake();
  }
}
