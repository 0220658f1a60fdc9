// A console that writes text, as Node's does. A browser's own writes to its developer tools.
import { formatting } from './node-modules.js';

const isRow = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function tableText(data: object): string {
  const cell = (value: unknown) => formatting().inspect(value, { breakLength: Infinity, depth: 0 });
  const entries = Object.entries(data);
  const cellsOf = (row: unknown): Record<string, unknown> => (isRow(row) ? row : { Values: row });
  const columns = [...new Set(entries.flatMap(([, row]) => Object.keys(cellsOf(row))))];
  const rows = [
    ['(index)', ...columns],
    ...entries.map(([index, row]) => [
      index,
      ...columns.map((name) => (name in cellsOf(row) ? cell(cellsOf(row)[name]) : '')),
    ]),
  ];
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) => row.map((text, i) => text.padEnd(widths[i])).join(' │ ')).join('\n');
}

export function textConsole(write: (text: string) => void): object {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  const log = (...args: unknown[]) => write(`${formatting().format(...args)}\n`);
  const time = (label = 'default') =>
    log(`${label}: ${(performance.now() - (timers.get(label) ?? Number.NaN)).toFixed(1)}ms`);
  return {
    ...{ log, info: log, debug: log, warn: log, error: log, group: log, groupCollapsed: log },
    trace: (...args: unknown[]) => log('Trace:', ...args),
    dir: (value: unknown, options?: object) => log(formatting().inspect(value, options)),
    table: (data: unknown) => log(isRow(data) ? tableText(data) : data),
    assert: (holds: unknown, ...args: unknown[]) => holds || log('Assertion failed', ...args),
    count(label = 'default') {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    time: (label = 'default') => timers.set(label, performance.now()),
    timeLog: time,
    timeEnd: time,
  };
}
