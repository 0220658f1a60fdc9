// One run at a time in an output folder. Each run leaves a file that names it, and goes on only if
// no other file names a run that is alive. So no lock is ever taken over, and none outlives its run.
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '../../engine/errors.js';
import { digest } from '../../host/cache.js';
import { stopIfNoRoom } from './files.js';

const LOCK = /^\.bwt-kit-lock-(?<host>\w+)-(?<pid>\d+)-(?<started>\d*)$/;
/** A run on another machine can be known to be alive only by its touching its file. */
const [TOUCH_MS, SILENT_MS] = [2000, 30_000];
const TRIES = 3;

/** On Linux, what tells a process from a later one with its number. Undefined once it has ended. */
function startOf(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) && '';
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /s, '').split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? '' : undefined;
  }
}

function isAlive(out: string, name: string, here: string): boolean {
  const { host, pid, started } = LOCK.exec(name)?.groups ?? {};
  const silentMs =
    Date.now() - (statSync(join(out, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (host !== here) return Math.abs(silentMs) < SILENT_MS;
  return startOf(Number(pid)) === started && (started !== '' || silentMs < uptime() * 1000);
}

async function take(out: string): Promise<string> {
  const here = digest(hostname()).slice(0, 8);
  const mine = `.bwt-kit-lock-${here}-${process.pid}-${startOf(process.pid) ?? ''}`;
  mkdirSync(out, { recursive: true });
  for (let tries = 1; ; tries++) {
    writeFileSync(join(out, mine), '');
    const others = readdirSync(out).filter((name) => LOCK.test(name) && name !== mine);
    const rival = others.find((name) => isAlive(out, name, here));
    for (const name of rival ? [mine] : others) rmSync(join(out, name), { force: true });
    if (!rival) return join(out, mine);
    if (tries === TRIES) {
      throw new UsageError(
        `Another run (process ${LOCK.exec(rival)?.groups?.pid}) is writing to ${out}. Wait for it to end, or give --out another folder. If there is no such run, delete ${join(out, rival)}.`,
      );
    }
    // Two that start together have each seen the other.
    await sleep(Math.random() * 200);
  }
}

export async function withOutputLock<T>(out: string, job: () => Promise<T>): Promise<T> {
  const lock = await take(out).catch((error) => {
    stopIfNoRoom(error, out);
    throw error;
  });
  const touching = setInterval(() => {
    try {
      utimesSync(lock, new Date(), new Date());
    } catch {
      // Someone has deleted it, as the message above allows.
    }
  }, TOUCH_MS).unref();
  try {
    return await job();
  } finally {
    clearInterval(touching);
    rmSync(lock, { force: true });
  }
}
