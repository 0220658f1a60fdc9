import { Console } from 'node:console';
import { limitedPrinter } from '../../../engine/sandbox/prints.js';
import { send } from './channel.js';

const printer = limitedPrinter((text) => send({ op: 'print', text }));

export const { allowPrints, startCall, outputStream } = printer;

export function learnerConsole(): object {
  const options = { stdout: outputStream as never, ignoreErrors: false, colorMode: false };
  return printer.limitedConsole(new Console(options));
}
