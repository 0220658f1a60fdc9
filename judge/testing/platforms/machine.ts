// A stand-in for a platform's machine: a few real tools, and fakes of those that need a network.
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { kitRoot } from '../../host/kit.js';
import { scratch, start, writeFiles } from '../scratch.js';

const TOOLS = `bash sh cat cp chmod mkdir mktemp ln rm sed tr grep uname tar gzip sha256sum git`;

export const FAKE_NPM = `[ "$1" = install ] && [ -f package.json ] || exit 1
ln -sfn '${join(kitRoot, 'node_modules')}' node_modules`;

export function writeScripts(folder, scripts) {
  for (const [name, body] of Object.entries(scripts)) {
    writeFiles(folder, { [name]: `#!/bin/sh\n${body}\n` });
    chmodSync(join(folder, name), 0o755);
  }
  return folder;
}

/** A folder to be the whole PATH, with the usual tools, `more` real ones and these scripts. */
export function toolFolder(more, scripts) {
  const folder = writeScripts(scratch(), scripts);
  for (const name of [...TOOLS.split(' '), ...more]) {
    const places = process.env.PATH.split(delimiter).map((place) => join(place, name));
    const real = name === 'node' ? process.execPath : places.find(existsSync);
    if (!real) throw new Error(`These tests need ${name}.`);
    symlinkSync(real, join(folder, name));
  }
  return folder;
}

/** Runs a script as CI runners do, and gives its exit code and its log. */
export async function shell(script, cwd, env) {
  const args = ['-eo', 'pipefail', '-c', `exec 2>&1\n${script}`];
  const { code, stdout } = await start('/bin/bash', args, { cwd, env }).done;
  return { code, log: stdout };
}

/** The user ids of the sandboxes of a judge in `cwd` that have run for longer than it takes to start one. */
export function usersOfBusySandboxes(cwd) {
  return readdirSync('/proc').flatMap((pid) => {
    const read = (name) => readFileSync(`/proc/${pid}/${name}`, 'utf8');
    try {
      if (!read('cmdline').includes('permission')) return [];
      // Without CAP_SYS_PTRACE even root cannot see the folder of another user's process.
      const [, parent] = /^PPid:\s+(\d+)/m.exec(read('status'));
      if (readlinkSync(`/proc/${parent}/cwd`) !== cwd) return [];
      const ticks = Number(read('stat').split(') ')[1].split(' ')[11]);
      return ticks > 25 ? [Number(/^Uid:\s+(\d+)/m.exec(read('status'))[1])] : [];
    } catch {
      // It is not a process, or it has ended.
      return [];
    }
  });
}
