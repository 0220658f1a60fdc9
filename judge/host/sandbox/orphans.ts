import { type ChildProcess, spawn } from 'node:child_process';

/**
 * A child in an endless loop cannot notice that the judge was killed. This starts a shell that can,
 * since its input ends. Windows needs none: there Node ends its children itself.
 */
export function endWithJudge(child: ChildProcess): void {
  if (process.platform === 'win32' || !child.pid) return;
  const guard = spawn('/bin/sh', ['-c', `read line || kill -9 ${child.pid}`], {
    env: {},
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  guard.on('error', () => {}).stdin.on('error', () => {});
  child.on('exit', () => guard.stdin.end('\n'));
}
