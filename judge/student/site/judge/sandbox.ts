import type { Limits, Sandbox, Session } from '../../../engine/sandbox/session.js';
import { Frame, type SandboxWorker } from './frame.js';
import { WorkerSession } from './session.js';

/** A wrong answer takes one worker for its verdict, and more for its explanation. */
const SPARES = 3;

/** Gives each session a Web Worker of its own. */
export class WorkerSandbox implements Sandbox {
  readonly isolation = 'process';
  private frame: Frame;
  private spares: SandboxWorker[] = [];

  constructor(private readonly askForFrame: (port: MessagePort) => void) {
    this.frame = new Frame(askForFrame);
  }

  async open(limits: Limits, signal?: AbortSignal): Promise<Session> {
    const { frame } = this;
    if (!(await frame.isAlive()) && frame === this.frame) {
      [this.frame, this.spares] = [new Frame(this.askForFrame), []];
      if (!(await this.frame.isAlive())) throw new Error('This browser does not start a sandbox.');
    }
    signal?.throwIfAborted();
    return new WorkerSession(this.spares.shift() ?? this.frame.startWorker(), limits, signal);
  }

  /** For when no code is being timed. */
  startSpares(): void {
    while (this.spares.length < SPARES) this.spares.push(this.frame.startWorker());
  }
}
