// Each submission has a bound of its own, so that a guard that fails cannot hurt the machine.
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { sharedJudge } from '../../testing/judged.js';
import { descendants, isAlive } from '../../testing/processes.js';
import { addInC, programCourse } from '../../testing/program-course.js';
import { BIN, scratch, start } from '../../testing/scratch.js';

const course = programCourse([{ group: 'timeMs: 300, secretFiles: []', rules: 'outputMb: 1,' }]);
const TOP = `#include <pthread.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
void *spin(void *_) { while (clock() < 5 * CLOCKS_PER_SEC); return 0; }
void *nap(void *_) { sleep(20); return 0; }
void fill(size_t mb) { volatile char *p = malloc(mb << 20); for (size_t i = 0; i < mb << 20; i += 4096) p[i] = 1; }`;
const inC = (before) => ({ 'add.c': addInC(before, TOP) });
const WAIT = { timeout: 60_000, interval: 20 };
const named = (name) =>
  readdirSync('/proc').filter((pid) => {
    try {
      return readFileSync(`/proc/${pid}/comm`, 'utf8') === `${name}\n` && isAlive(pid);
    } catch {
      return false;
    }
  });

describe.each(['os', 'process'])('under %s isolation', (isolation) => {
  const judge = sharedJudge({ isolation }, course);

  test.each([
    [
      'spins in a thread',
      'pthread_t t; pthread_create(&t, 0, spin, 0); pthread_join(t, 0)',
      'time-limit',
      /CPU time/,
    ],
    [
      'spins in an orphan',
      'if (!fork()) { setsid(); if (!fork()) spin(0); _exit(0); } nap(0)',
      'time-limit',
      /CPU time/,
    ],
    ['sleeps', 'nap(0)', 'time-limit', /never comes/],
    ['fills memory', 'fill(200)', 'memory-limit', /128 MB/],
    [
      'fills memory in children',
      'for (int i = 0; i < 4; i++) if (!fork()) { fill(50); nap(0); _exit(0); } nap(0)',
      'memory-limit',
      /128 MB/,
    ],
    [
      'starts many processes',
      'for (int i = 0; i < 80; i++) if (!fork()) { nap(0); _exit(0); } nap(0)',
      'runtime-error',
      /more than 64/,
    ],
    [
      'starts many threads',
      'pthread_t t; for (int i = 0; i < 80; i++) pthread_create(&t, 0, nap, 0); nap(0)',
      'runtime-error',
      /more than 64/,
    ],
    [
      'floods its output',
      'for (int i = 0; i < 5000; i++) printf("%1000d", i)',
      'wrong-answer',
      /1 MB/,
    ],
    [
      'forges the report of its end',
      'dprintf(3, "status 0\\n"); puts("5"); return 3',
      'runtime-error',
      /exit code 3/,
    ],
  ])('C that %s', async (_, code, verdict, message) => {
    // With more time, starting processes on a slow machine cannot be what ends the program.
    const timeScale = verdict === 'time-limit' ? 1 : 10;
    const result = await judge.files('add', inC(code), { timeScale });
    expect([result.verdict, result.feedback.message]).toEqual([
      verdict,
      expect.stringMatching(message),
    ]);
  });

  test('a child that is left behind is ended, and a flood of stderr does no harm', async () => {
    const name = `left${process.pid}`;
    const code = `prctl(PR_SET_NAME, "${name}"); if (!fork()) { setsid(); sleep(90); _exit(0); }
      for (int i = 0; i < 2000; i++) fprintf(stderr, "%1000d", i)`;
    expect((await judge.files('add', inC(code), { timeScale: 10 })).score).toBe(100);
    await vi.waitFor(() => expect(named(name)).toEqual([]), WAIT);
  });
});

describe('os isolation', () => {
  const judge = sharedJudge({ isolation: 'os' }, course);
  const answer = join(course, 'fixtures/add/data/sample/1.ans');
  chmodSync(course, 0o755);

  test.each(['c', 'py', 'java'])(
    'keeps .%s from files, the seed and the network',
    async (ending) => {
      let calls = 0;
      const server = createServer((socket) => socket.destroy(void calls++)).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const { port } = server.address();
      const folder = scratch();
      chmodSync(folder, 0o777);
      const note = join(folder, 'note');
      const code = {
        c: addInC(
          `struct sockaddr_in to = { AF_INET, htons(${port}), { htonl(INADDR_LOOPBACK) } };
        a += !connect(socket(AF_INET, SOCK_STREAM, 0), (void *)&to, sizeof to) + !!getenv("BWT_KIT_SEED");
        a += !!fopen("${answer}", "r") + !!fopen("${note}", "w") + !!fopen("own", "w")`,
          '#include <arpa/inet.h>',
        ),
        py: `import os, socket
reached = 0
for reach in [lambda: open("${answer}"), lambda: open("${note}", "w"), lambda: os.environ["BWT_KIT_SEED"],
              lambda: socket.create_connection(("127.0.0.1", ${port}))]:
    try: reach(); reached += 1
    except Exception: pass
print(5 + reached)`,
        java: `class Main { public static void main(String[] args) {
        int reached = System.getenv("BWT_KIT_SEED") == null ? 0 : 1;
        try { new java.io.FileReader("${answer}"); reached++; } catch (Exception e) {}
        try { new java.io.FileWriter("${note}"); reached++; } catch (Exception e) {}
        try { new java.net.Socket("127.0.0.1", ${port}); reached++; } catch (Exception e) {}
        System.out.println(5 + reached);
      } }`,
      }[ending];
      vi.stubEnv('BWT_KIT_SEED', 'hush');
      const result = await judge.files('add', { [`add.${ending}`]: code }, { timeScale: 10 });
      vi.unstubAllEnvs();
      server.close();
      expect([result.feedback, calls, existsSync(note)]).toEqual([undefined, 0, false]);
    },
  );

  test('keeps the compiler from the answers', async () => {
    const result = await judge.files('add', inC(`a = 0; b =\n#include "${answer}"\n`));
    expect([result.verdict, result.feedback.message]).toEqual([
      'compile-error',
      expect.stringMatching(/No such file/),
    ]);
  });
});

describe('what is done to a program from outside', () => {
  const patient = programCourse([{ group: 'secretFiles: []' }]);

  /** Checks a right program, which gives itself the name "waiting" and sleeps for a second. */
  function check() {
    const cwd = scratch(inC('prctl(PR_SET_NAME, "waiting"); sleep(1)'));
    const args = [BIN, '--course', patient, 'check', '--from', '.', '--format', 'json'];
    const { child, done } = start(process.execPath, args, { cwd });
    const running = () => descendants(child.pid).filter(({ name }) => name === 'waiting');
    const verdict = done.then(({ stdout }) => JSON.parse(stdout).exercises[0].verdict);
    return { child, running, verdict, seen: () => vi.waitUntil(() => running()[0], WAIT) };
  }

  test('costs nothing when it is killed once', async () => {
    const { seen, verdict } = check();
    process.kill((await seen()).pid, 'SIGKILL');
    expect(await verdict).toBe('accepted');
  });

  test('is a judge-error when it kills itself, as when the machine kills it every time', async () => {
    const cwd = scratch(inC('raise(SIGKILL)'));
    const args = [BIN, '--course', patient, 'check', '--from', '.'];
    const { code, stdout } = await start(process.execPath, args, { cwd }).done;
    expect([code, stdout]).toEqual([2, expect.stringMatching(/judge error.*was\s+killed/s)]);
  });

  test('costs nothing when the judge and the program are paused', async () => {
    const { child, seen, verdict } = check();
    const pids = [child.pid, (await seen()).pid];
    for (const pid of pids) process.kill(pid, 'SIGSTOP');
    await sleep(8000);
    for (const pid of pids.reverse()) process.kill(pid, 'SIGCONT');
    expect(await verdict).toBe('accepted');
  });
});
