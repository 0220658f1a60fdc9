// The terminal itself: taking it over, drawing, reading keys and giving it back.
import { emitKeypressEvents, type Key } from 'node:readline';

const TAKE_OVER = '\x1b[?1049h\x1b[?25l';
const GIVE_BACK = '\x1b[?25h\x1b[?1049l';
const CLEAR = '\x1b[H\x1b[J';
/** A terminal that knows these shows the change at once, without a flicker. */
const atOnce = (text: string) => `\x1b[?2026h${text}\x1b[?2026l`;

export interface Size {
  columns: number;
  rows: number;
}

export interface ScreenEvents {
  /** Named as by `node:readline`: "a", "up", "return". */
  onKey(name: string): void;
  /** The window has a new size, or is back after Ctrl-Z. */
  onStale(): void;
  onQuit(): void;
}

export interface Screen {
  size(): Size;
  draw(text: string): void;
  close(): void;
}

export function isInteractive(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY) && process.env.TERM !== 'dumb';
}

export function openScreen({ onKey, onStale, onQuit }: ScreenEvents): Screen {
  const { stdin, stdout } = process;
  let held = false;
  const hold = (wanted: boolean) => {
    if (held === wanted) return;
    held = wanted;
    stdin.setRawMode(wanted);
    stdout.write(wanted ? TAKE_OVER : GIVE_BACK);
  };
  const giveBack = () => hold(false);

  function suspend() {
    giveBack();
    // As a terminal would, stop the whole job, which may include npm. This returns after `fg`.
    process.kill(0, 'SIGTSTP');
    hold(true);
    onStale();
  }

  function onKeypress(_text: string, { name, ctrl, meta }: Key) {
    if (!ctrl) onKey(meta && name !== 'escape' ? '' : (name ?? ''));
    else if (name === 'c' || name === 'd') onQuit();
    else if (name === 'z' && process.platform !== 'win32') suspend();
    else if (name === 'l') onStale();
  }

  const listeners: [NodeJS.EventEmitter, string, Parameters<NodeJS.EventEmitter['on']>[1]][] = [
    [stdin, 'keypress', onKeypress],
    [stdin, 'end', onQuit],
    [stdout, 'resize', onStale],
    [process, 'SIGINT', onQuit],
    [process, 'SIGTERM', onQuit],
    [process, 'exit', giveBack],
  ];
  emitKeypressEvents(stdin);
  for (const [emitter, event, listener] of listeners) emitter.on(event, listener);
  hold(true);

  return {
    size: () => ({ columns: stdout.columns || 80, rows: stdout.rows || 24 }),
    draw(text) {
      if (held) stdout.write(atOnce(CLEAR + text));
    },
    close() {
      giveBack();
      for (const [emitter, event, listener] of listeners) emitter.off(event, listener);
      stdin.pause();
    },
  };
}
