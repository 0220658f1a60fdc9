import { expect, test } from 'vitest';
import { killedFromOutside } from './killed.js';

test.each([
  ['the system, short of memory', null, 'SIGKILL', 'linux', true],
  ['the same, under bubblewrap', 137, null, 'linux', true],
  ['`kill`', null, 'SIGTERM', 'darwin', true],
  ['Task Manager', 1, null, 'win32', true],
  ['process.exit', 0, null, 'win32', false],
  ['a full heap', null, 'SIGABRT', 'linux', false],
  ['the same, under bubblewrap', 134, null, 'linux', false],
  ['the same, on Windows', 134, null, 'win32', false],
  ['a crash of V8', null, 'SIGTRAP', 'darwin', false],
  ['an overflowing stack', 0xc00000fd, null, 'win32', false],
])('an end by %s', (_, code, signal, platform, outside) => {
  expect(killedFromOutside(code, signal, platform) !== undefined).toBe(outside);
});
