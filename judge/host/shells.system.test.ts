// cmd has its turn in `npm run test:windows`.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, start } from '../testing/scratch.js';
import { AWKWARD_WORDS } from '../testing/words.js';
import { shellWord } from './shells.js';

const PWSH = ['pwsh', '-NoProfile', '-NonInteractive', '-File', 'typed.ps1'];
const ECHO = 'node echo.cjs';

test.each([
  ['bash', 'bash', ['bash', 'typed.ps1'], `set -o history -o histexpand\n${ECHO}`],
  ['zsh', 'bash', ['zsh', '-f', 'typed.ps1'], ECHO],
  ['PowerShell', 'powershell', PWSH, ECHO],
  ['PowerShell, through a script as old npm does', 'powershell', PWSH, './shim.ps1'],
  [
    'PowerShell, passing arguments as version 5 does',
    'powershell-5',
    PWSH,
    `$PSNativeCommandArgumentPassing = 'Legacy'\n${ECHO}`,
  ],
])('%s hands over every word as it was meant', async (_, shell, [program, ...args], before) => {
  // PowerShell expands `*` and `~` for a program on Linux only, and a script cannot quote against that.
  const words = AWKWARD_WORDS.filter((word) => !before.includes('shim') || !/[*?~[]/.test(word));
  const cwd = scratch({
    'echo.cjs': 'console.log(JSON.stringify(process.argv.slice(2)))',
    'shim.ps1': `& ${ECHO} $args`,
    'typed.ps1': `${before} ${words.map((word) => shellWord(word, shell)).join(' ')}\n`,
  });
  const env = { HOME: join(cwd, 'home'), POWERSHELL_TELEMETRY_OPTOUT: '1' };
  const { stdout, stderr } = await start(program, args, { cwd, env }).done;
  expect(JSON.parse(stdout || 'null'), stderr).toEqual(words);
});
