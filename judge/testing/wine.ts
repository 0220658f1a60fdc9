// Runs Windows programs in the Wine that .ci/windows has set up.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeFiles } from './scratch.js';

const { WINEPREFIX, WINEDEBUG, WINEDLLOVERRIDES, BWT_KIT_IN_WINE, HOME, PATH } = process.env;
if (!BWT_KIT_IN_WINE) throw new Error('These tests are run by `npm run test:windows`.');
const drive = join(WINEPREFIX, 'drive_c');

export const KIT = BWT_KIT_IN_WINE;
export const windowsPath = (path) => path.replace(drive, 'C:').replaceAll('/', '\\');
export const BIN = windowsPath(join(KIT, 'bin/bwt-kit.js'));
export const ENV = {
  ...{ WINEPREFIX, WINEDEBUG, WINEDLLOVERRIDES, HOME, PATH },
  LANG: 'C.UTF-8',
  WINEPATH: 'C:\\node',
  npm_config_userconfig: 'C:\\npmrc',
};

/** A new folder on C:. Its texts have the line ends that git gives them on Windows. */
export function folder(files = {}) {
  const saved = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? content.replaceAll('\n', '\r\n') : content,
  ]);
  return writeFiles(fs.mkdtempSync(join(drive, 'My Wörk ')), Object.fromEntries(saved));
}

/** Node cannot write to a Unix pipe from within Wine, so its output goes through files. */
export function start(cwd, args) {
  const logs = fs.mkdtempSync(join(WINEPREFIX, 'log-'));
  const names = ['stdout', 'stderr'];
  const files = names.map((name) => fs.openSync(join(logs, name), 'w'));
  const child = spawn('wine', args, { cwd, env: ENV, stdio: ['ignore', ...files] });
  for (const file of files) fs.closeSync(file);
  onTestFinished(() => child.kill('SIGKILL'));
  const read = (name) => fs.readFileSync(join(logs, name), 'utf8');
  const done = once(child, 'close').then(([code]) => ({
    code,
    ...Object.fromEntries(names.map((name) => [name, read(name)])),
  }));
  return { child, done, read };
}

export const kit = (cwd, ...args) => start(cwd, ['node', BIN, ...args]).done;

/** Has cmd read a line as it reads one that is typed. A batch file has other rules. */
export function typeInCmd(cwd, line) {
  const script = `process.exitCode = require('child_process')
    .spawnSync(${JSON.stringify(line)}, { shell: true, stdio: 'inherit' }).status;`;
  return start(cwd, ['node', windowsPath(join(folder({ 'a.cjs': script }), 'a.cjs'))]).done;
}

/** Has another program keep a file open, as Excel does, until the result is called. */
export async function holdOpen(file) {
  const NOT_SHARED = 0x10000000;
  const script = `require('fs').openSync(process.argv[1], ${NOT_SHARED});
    console.log('held'); setInterval(() => {}, 1000);`;
  const { child, done, read } = start(drive, ['node', '-e', script, windowsPath(file)]);
  while (!read('stdout').includes('held')) {
    if (child.exitCode !== null) throw new Error(read('stderr'));
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return () => child.kill('SIGKILL') && done;
}

/** The living processes that work in a folder. Wine hides who started them. */
export function processesIn(cwd) {
  return fs.readdirSync('/proc').flatMap((pid) => {
    try {
      if (!/^\d+$/.test(pid) || fs.readlinkSync(`/proc/${pid}/cwd`) !== cwd) return [];
      const [, kilobytes] = /RssAnon:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'));
      const line = fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8');
      return { pid: Number(pid), memoryMb: kilobytes / 1024, isSandbox: line.includes('harness') };
    } catch {
      return [];
    }
  });
}
