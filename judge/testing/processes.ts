// Linux only.
import { readdirSync, readFileSync } from 'node:fs';

function statOf(pid) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const [state, parent, ...rest] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [, name] = /\((.*)\)/.exec(stat);
    return { pid: Number(pid), state, parent: Number(parent), name, startedAt: Number(rest[17]) };
  } catch {
    return undefined;
  }
}

export const isAlive = (pid) => (statOf(pid)?.state ?? 'Z') !== 'Z';

/** The living processes that `pid` started, directly or not. */
export function descendants(pid) {
  const all = readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) && statOf(name)) || []);
  const below = (parent) =>
    all.filter((each) => each.parent === parent).flatMap((each) => [each, ...below(each.pid)]);
  return below(pid).filter(({ state }) => state !== 'Z');
}
