import type { FrameOrder } from '../harness/protocol.js';

const BEAT_MS = 100;
/** In beats and not in time, so that a laptop that slept is not taken for a death. */
const PATIENCE = { atFirst: 300, later: 40 };

export interface SandboxWorker {
  port: MessagePort;
  frame: Frame;
  end(): void;
}

/** The judge's side of the page's sandbox frame. A browser ends the frame when memory runs out. */
export class Frame {
  private readonly port: MessagePort;
  private started = 0;
  private patience = PATIENCE.atFirst;
  private pulse?: Promise<boolean>;

  constructor(askForFrame: (port: MessagePort) => void) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    askForFrame(port2);
  }

  /** Nothing tells of a frame's death but its silence. */
  isAlive(): Promise<boolean> {
    this.pulse ??= new Promise((resolve) => {
      let beats = 0;
      const timer = setInterval(() => {
        if (++beats < this.patience) return;
        clearInterval(timer);
        resolve(false);
      }, BEAT_MS);
      this.port.onmessage = () => {
        clearInterval(timer);
        [this.pulse, this.patience] = [undefined, PATIENCE.later];
        resolve(true);
      };
      this.order({ op: 'ping' });
    });
    return this.pulse;
  }

  startWorker(): SandboxWorker {
    const id = this.started++;
    const { port1: port, port2 } = new MessageChannel();
    this.order({ op: 'start', id }, port2);
    const end = () => {
      port.close();
      this.order({ op: 'end', id });
    };
    return { port, frame: this, end };
  }

  private order(order: FrameOrder, ...ports: MessagePort[]): void {
    this.port.postMessage(order, ports);
  }
}
