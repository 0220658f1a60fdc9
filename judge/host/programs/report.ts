import { constants } from 'node:os';

export type End =
  | { kind: 'exit'; code: number }
  | { kind: 'signal'; name: string }
  | { kind: 'time'; waiting: boolean }
  | { kind: 'memory' }
  | { kind: 'output' }
  | { kind: 'tasks' };

const FROM_OUTSIDE = ['SIGKILL', 'SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'];

/**
 * What the supervising shell said. It writes a line of its own if a signal ended the program.
 * There is no `end` if the machine or a person killed it, as far as can be told.
 */
export function readReport(report: string): { end?: End; cpuMs: number } {
  const [, remark, status, times] = /^(.*)status (\d+)\n(.*)$/s.exec(report) ?? [];
  if (!status) return { cpuMs: 0 };
  const cpuMs = [...times.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(2, 4)
    .reduce((sum, [, minutes, seconds]) => sum + 60_000 * +minutes + 1000 * +seconds, 0);
  const code = Number(status);
  const [name] =
    Object.entries(constants.signals).find(([, number]) => number === code - 128) ?? [];
  if (!name || !(remark || name === 'SIGINT')) return { end: { kind: 'exit', code }, cpuMs };
  return { end: FROM_OUTSIDE.includes(name) ? undefined : { kind: 'signal', name }, cpuMs };
}
