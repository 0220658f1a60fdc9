import { decodeSource } from '../../engine/submission/source.js';

/** Text that has only Windows's line ends gets the usual ones. Any other bytes stay as they are. */
export function withPlainLineEnds(bytes: Buffer): Buffer {
  const first = bytes.indexOf('\n');
  if (first < 1 || bytes[first - 1] !== 13 || bytes.includes(0)) return bytes;
  const text = bytes.toString('latin1');
  return /(?<!\r)\n/.test(text) ? bytes : Buffer.from(text.replaceAll('\r\n', '\n'), 'latin1');
}

/** What Notepad, PowerShell or git adds to a test would trip programs that are right. */
export function asTyped(bytes: Buffer): Buffer {
  const marked = /^(efbbbf|fffe..00|feff00)/.test(bytes.toString('hex', 0, 4));
  return withPlainLineEnds(marked ? Buffer.from(decodeSource(bytes)) : bytes);
}
