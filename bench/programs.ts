// What the judge adds to each test of a C program, beyond starting that program.
import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Isolation } from '../judge/engine/result.js';
import { openCourse } from '../judge/host/course/course.js';
import { writeWhole } from '../judge/host/files/write.js';
import { judgeExercise } from '../judge/host/judge.js';
import { withJudge } from '../judge/host/open-judge.js';
import { findBubblewrap } from '../judge/host/sandbox/launch.js';
import { type Figure, median, printFigures } from './figures.js';

const TESTS = 100;
const ROUNDS = 3;
const ALLOWED_MS = 30;

function writeCourse(root: string): void {
  const group = "{ name: 'all', about: '', points: 100, secretFiles: ['data'] }";
  const files = {
    'exercises/course.json': '{ "parts": [{ "title": "", "exercises": ["twice"] }] }',
    'exercises/twice/program.json': '{ "version": 1 }',
    'fixtures/twice/spec.ts': `import { program } from 'bwt-kit'; export default program({ groups: [${group}] });`,
    'work/twice.c':
      '#include <stdio.h>\nint main() { int n; scanf("%d", &n); printf("%d\\n", 2 * n); }',
  };
  for (const [name, text] of Object.entries(files)) writeWhole(join(root, name), text);
  for (let n = 0; n < TESTS; n++) {
    writeWhole(join(root, `fixtures/twice/data/${n}.in`), `${n}\n`, { durable: false });
    writeWhole(join(root, `fixtures/twice/data/${n}.ans`), `${2 * n}\n`, { durable: false });
  }
}

async function msPerTest(job: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await job();
  return (performance.now() - start) / TESTS;
}

function figureFor(root: string, isolation: Isolation): Promise<Figure> {
  const bare = async () => {
    for (let n = 0; n < TESTS; n++)
      await new Promise((resolve) => execFile(join(root, 'twice'), resolve).stdin?.end(`${n}\n`));
  };
  return withJudge(openCourse(root), { isolation, spares: 0 }, async (judge) => {
    const judged = async () => {
      const { result } = await judgeExercise(judge, 'twice', join(root, 'work'));
      if (result.score !== 100) throw new Error(`${result.verdict}: ${result.feedback?.message}`);
    };
    // The first run compiles.
    await judged();
    const rounds: number[][] = [];
    for (let i = 0; i < ROUNDS; i++) rounds.push([await msPerTest(judged), await msPerTest(bare)]);
    const [ours, alone] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    return {
      name: `added under ${isolation} isolation, against ${ALLOWED_MS} ms`,
      value: (ours - alone) / ALLOWED_MS,
      target: { atMost: 1 },
      detail: `${ours.toFixed(1)} ms judged, ${alone.toFixed(1)} ms started by Node alone`,
    };
  });
}

export async function benchPrograms(): Promise<void> {
  const root = mkdtempSync(join(tmpdir(), 'bwt-kit-bench-'));
  try {
    writeCourse(root);
    try {
      execFileSync('gcc', ['-O2', '-w', '-o', join(root, 'twice'), join(root, 'work/twice.c')]);
    } catch {
      console.log('\nThe benchmark of programs needs gcc.');
      return;
    }
    const figures = [await figureFor(root, 'process')];
    if (findBubblewrap()) figures.push(await figureFor(root, 'os'));
    printFigures(`Each test of a C program (median of ${ROUNDS} runs of ${TESTS})`, figures);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
