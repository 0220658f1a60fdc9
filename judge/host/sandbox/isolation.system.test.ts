// The harness keeps Node's modules from a learner. These tests go without it, to show that the
// walls behind it hold. Each aims only at a file, server or process that it made itself.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isAlive } from '../../testing/processes.js';
import { scratch } from '../../testing/scratch.js';
import { launch } from './launch.js';

/** What an expression gives inside the walls, or the code of the error that it throws. */
async function inside(isolation, expression) {
  const script = `(async () => ${expression})().catch((error) => error.code)
    .then((value) => { require('fs').writeSync(1, JSON.stringify(value)); process.exit(); });`;
  return JSON.parse(await text(launch(script, isolation, 512).child.stdout));
}

describe.each(['os', 'process'])('isolation %s refuses', (isolation) => {
  const folder = scratch({ 'secret.txt': 'secret' });
  const path = (name) => JSON.stringify(join(folder, name));

  test.each([
    ['reading a file', `require('fs').readFileSync(${path('secret.txt')}, 'utf8')`],
    ['writing a file', `require('fs').writeFileSync(${path('planted')}, '')`],
    ['starting a process', `require('child_process').execFileSync(process.execPath, ['-v'])`],
    ['starting a thread', `new (require('worker_threads').Worker)('', { eval: true })`],
  ])('%s', async (_name, expression) => {
    expect(await inside(isolation, expression)).toBe('ERR_ACCESS_DENIED');
    expect(existsSync(join(folder, 'planted'))).toBe(false);
  });

  test("the judge's environment", async () => {
    vi.stubEnv('BWT_KIT_SEED', 'secret');
    const names = await inside(isolation, 'Object.keys(process.env)');
    // bubblewrap sets the working folder's name itself.
    expect(names.filter((name) => name !== 'PWD')).toEqual([]);
  });
});

describe('isolation os also refuses', () => {
  test('the network', async () => {
    let visitors = 0;
    const server = createServer((socket) => {
      visitors++;
      socket.destroy();
    }).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    const connect = `require('events').once(require('net').connect(${server.address().port}, '127.0.0.1'), 'connect')`;
    expect(await inside('os', connect)).toMatch(/^(ECONNREFUSED|ENETUNREACH|ERR_ACCESS_DENIED)$/);
    expect(visitors).toBe(0);
  });

  test('signals', async () => {
    const bystander = spawn('sleep', ['60']);
    onTestFinished(() => bystander.kill());
    expect(await inside('os', `process.kill(${bystander.pid})`)).toBe('ESRCH');
    expect(isAlive(bystander.pid)).toBe(true);
  });
});
