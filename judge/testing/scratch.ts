import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { kitRoot } from '../host/kit.js';

export const BIN = join(kitRoot, 'bin/bwt-kit.js');

const made = [];
afterAll(() => {
  for (const folder of made) rmSync(folder, { recursive: true, force: true });
});

/** Writes `{ 'a/b.ts': text or bytes }` below a folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A new folder with these files, removed when the test file ends. */
export function scratch(files = {}) {
  made.push(realpathSync(mkdtempSync(join(tmpdir(), 'bwt-kit-test-'))));
  return writeFiles(made.at(-1), files);
}

/** Starts a program with no terminal, no colour and no seed of the developer's. */
export function start(program, args, { cwd, env = {} }) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_|BWT_KIT_SEED|FORCE_COLOR|GITHUB_|NODE_ENV|VITEST)/i.test(name),
  );
  const child = spawn(program, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      seen[name] += text;
    });
  }
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...seen }));
  });
  return { child, seen, done };
}

/** Runs the real command in `cwd`, and gives `{ code, stdout, stderr }`. */
export function cli(cwd, args, env = {}) {
  return start(process.execPath, [BIN, ...args], { cwd, env }).done;
}
