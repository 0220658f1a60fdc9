import { expect, test } from 'vitest';
import { shellInUse, shellWord, withoutQuotes } from './shells.js';

const SYSTEM = String.raw`C:\Program Files\WindowsPowerShell\Modules;C:\WINDOWS\system32\WindowsPowerShell\v1.0\Modules`;
const modules = (folder) => `C:\\Users\\a\\Documents\\${folder}\\Modules;${SYSTEM}`;

test.each([
  ['darwin', {}, 'bash'],
  ['linux', { PSModulePath: '/opt/microsoft/powershell/7/Modules' }, 'powershell'],
  ['win32', { PSModulePath: SYSTEM }, 'cmd'],
  ['win32', { PSModulePath: SYSTEM, MSYSTEM: 'MINGW64' }, 'bash'],
  ['win32', { PSModulePath: modules('WindowsPowerShell') }, 'powershell-5'],
  ['win32', { PSModulePath: modules('PowerShell') }, 'powershell'],
])('on %s with %j the shell is %s', (platform, env, shell) => {
  expect(shellInUse(platform, env)).toBe(shell);
});

test.each([
  ['banana', 'banana'],
  ['<id>', '<id>'],
  ['elo$gog', "'elo$gog'"],
  ['a banana', '"a banana"'],
  ['1,2', '"1,2"'],
  ['work\\a.json', '"work\\a.json"'],
])('%s has one spelling for every shell', (word, spelt) => {
  for (const shell of ['bash', 'powershell', 'powershell-5', 'cmd'])
    expect(shellWord(word, shell)).toBe(spelt);
});

test("of the quotes that cmd leaves on, only the kit's own are taken off", () => {
  expect(["'elo$gog'", "'ab'", "a'$'"].map(withoutQuotes)).toEqual(['elo$gog', "'ab'", "a'$'"]);
});
