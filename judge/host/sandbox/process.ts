import type { Isolation } from '../../engine/result.js';
import { Malformed } from '../../engine/values/decode.js';
import { encodeFrame } from '../../engine/values/encode.js';
import { ANSWER_LIMIT, TRUSTED_LIMIT } from '../../engine/values/format.js';
import { type Launched, launch } from './launch.js';
import type { Reply, Request } from './protocol.js';
import { ReplyReader } from './reader.js';

/** No reply will come. `stderr` is what Node itself said as it died. */
export type Ended = { op: 'ended'; stderr: string } | { op: 'garbled' };

export interface Inspection {
  /** 0 takes any that is free. */
  port: number;
  onListening(url: string): void;
}

const START_TIMEOUT_MS = 60_000;

/** One sandboxed process, as a channel of requests and replies. */
export class SandboxProcess {
  /** The process's id once it is waiting for a bundle. Rejects if it cannot start. */
  readonly started: Promise<number>;
  private readonly child: Launched['child'];
  private readonly reader = new ReplyReader();
  private stderr = '';
  private closed = false;
  private wake = () => {};

  constructor(
    harness: string,
    isolation: Isolation,
    readonly memoryMb: number,
    private readonly inspection?: Inspection,
  ) {
    const { child, pid } = launch(harness, isolation, memoryMb, inspection?.port);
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
    child.on('close', () => this.markClosed());
    this.started = this.start(pid);
    // A spare may fail while nobody is waiting for it.
    this.started.catch(() => {});
  }

  get alive(): boolean {
    return !this.closed;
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

  private async start(pid: Launched['pid']): Promise<number> {
    // A person may take any time to attach a debugger.
    const timer = setTimeout(() => this.inspection || this.kill(), START_TIMEOUT_MS);
    const [hello, id] = await Promise.all([this.receive(), pid]);
    clearTimeout(timer);
    if (hello.op === 'ready' && id) return id;
    this.kill();
    throw new Error(`The sandbox did not start. ${this.stderr.trim().slice(0, 500)}`);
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
