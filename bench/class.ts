// Grades a class of 200 and one of 20, to see that time grows in step, memory not at all, and that
// a second core is put to use.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { zipSync } from 'fflate';
import { filesOf } from '../judge/engine/course/outline.js';
import { attemptFiles } from '../judge/host/course/attempts.js';
import { openCourse } from '../judge/host/course/course.js';
import { kitRoot } from '../judge/host/kit.js';
import { printFigures } from './figures.js';
import { timedGrade } from './timed-grade.js';

const IDS = [
  'rotation-table',
  'inverse-stable-sort',
  'lf-mapping',
  'invertible-values',
  'move-to-front',
];

/**
 * A student a word, and an exercise a letter: the Reference, a Plain solution, a Wrong one, a Slow
 * one, the starter as a Todo, a Broken file, or none. Both classes repeat this mix.
 */
const MIX = `RRRRR PPP-P RW--W WWW-- RRW-P W---- RT--S RWWWW TTTTT RB--R
             WW--T R-W-- BW--- RPTW- W-T-W RW--- P---W WTB-- RW--- WW-W-`.split(/\s+/);

/** For each letter, the solutions to choose from, each as one file. */
function solutionsOf(id: string): Record<string, string[]> {
  const bundle = (file: string) =>
    buildSync({ entryPoints: [join(kitRoot, file)], bundle: true, format: 'esm', write: false })
      .outputFiles[0].text;
  const attempts = (verdict: string) =>
    attemptFiles(openCourse(kitRoot), id)
      .filter((file) => readFileSync(join(kitRoot, file), 'utf8').includes(`verdict: '${verdict}'`))
      .map(bundle);
  return {
    R: [bundle(filesOf(id).reference)],
    P: attempts('accepted'),
    W: attempts('wrong-answer'),
    S: attempts('time-limit'),
    T: [bundle(filesOf(id).starter)],
    B: ['export function ('],
  };
}

/** No two files are the same, so no cache can stand in for judging. Every third student zips. */
function writeClass(folder: string, size: number, solutions: Record<string, string[]>[]): void {
  for (let student = 0; student < size; student++) {
    const place = student % MIX.length;
    const who = `s${String(student).padStart(3, '0')}`;
    const files = IDS.flatMap((id, i) => {
      const choices = solutions[i][MIX[place][i]];
      if (choices?.length === 0) throw new Error(`${id} has no attempt for ${MIX[place][i]}.`);
      const code = `${choices?.[place % choices.length]}\nexport const author = ${student};\n`;
      return choices ? [[`work/${id}.js`, Buffer.from(code)] as const] : [];
    });
    const entries =
      place % 3 === 2
        ? [[`${who}.zip`, zipSync(Object.fromEntries(files))] as const]
        : files.map(([name, code]) => [`${who}/${name}`, code] as const);
    for (const [name, bytes] of entries) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), bytes);
    }
  }
}

function grade(folder: string, jobs: number) {
  const out = mkdtempSync(`${folder}-grades-`);
  return timedGrade([folder, '--out', out, '--only', IDS.join(), '--jobs', `${jobs}`]);
}

export async function benchClass(small = MIX.length, large = 10 * small): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'bwt-kit-bench-'));
  try {
    const solutions = IDS.map(solutionsOf);
    const [few, many] = [small, large].map((size) => {
      writeClass(join(scratch, `${size}`), size, solutions);
      return join(scratch, `${size}`);
    });
    // The first run builds the cases, which no later one has to.
    grade(few, 2);
    const [base, serial, scaled] = [grade(few, 2), grade(few, 1), grade(many, 2)];
    const times = (a: typeof base) => `${a.seconds.toFixed(1)} s, ${base.seconds.toFixed(1)} s`;
    printFigures('Grading a class', [
      {
        name: `time, ${large} students against ${small}`,
        value: scaled.seconds / base.seconds,
        target: { atMost: (11 * large) / (10 * small) },
        detail: times(scaled),
      },
      {
        name: `the judge's peak memory, ${large} against ${small}`,
        value: scaled.megabytes / base.megabytes,
        target: { atMost: 1.25 },
        detail: `${scaled.megabytes.toFixed(0)} MB, ${base.megabytes.toFixed(0)} MB`,
      },
      {
        name: 'speed, two jobs against one',
        value: serial.seconds / base.seconds,
        target: { atLeast: 1.7 },
        detail: times(serial),
      },
    ]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
