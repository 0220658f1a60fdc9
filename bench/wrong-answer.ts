// One learner's mistakes, set up twice: for the judge, and for vitest on the exercise's samples.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { callLiteral, literal } from '../judge/engine/values/literal.js';
import { openCourse } from '../judge/host/course/course.js';
import { loadExercise } from '../judge/host/course/exercise.js';
import { kitRoot } from '../judge/host/kit.js';
import { rotationTable } from '../solutions/rotation-table.js';

export const ID = 'rotation-table';
export const BIN = join(kitRoot, 'bin/bwt-kit.js');
export const VITEST = join(kitRoot, 'node_modules/vitest/vitest.mjs');

export const MISTAKES = {
  'wrong in the first group': 'rows',
  'wrong in the second group': 'rows.sort((a, b) => a.localeCompare(b))',
};

/** The file prints `mark`, which tells this save's verdict from the one before. */
export function mistakeCode(answer: string, mark: string): string {
  return `console.log('${mark}');
export function rotationTable(text: string): string[] {
  const rows = text.split('').map((_, i) => text.slice(i) + text.slice(0, i));
  return ${answer};
}
`;
}

export function saveMistake(folder: string, answer: string, mark: string): void {
  writeFileSync(join(folder, 'work', `${ID}.ts`), mistakeCode(answer, mark));
}

async function samplesAsTests(): Promise<string> {
  const { groups } = await loadExercise(openCourse(kitRoot), ID);
  const tests = groups
    .flatMap(({ samples }) => samples)
    .map(({ fn, args }, i) => {
      const expected = literal(rotationTable(...(args as [string])));
      return `test('sample ${i}', () => expect(${callLiteral(fn, args)}).toEqual(${expected}));`;
    });
  return [`import { rotationTable } from './work/${ID}.js';`, ...tests].join('\n');
}

export async function withTwoFolders(
  job: (ours: string, theirs: string) => Promise<void>,
): Promise<void> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'bwt-kit-bench-')));
  const [ours, theirs] = ['ours', 'theirs'].map((name) => join(root, name));
  try {
    for (const folder of [ours, theirs]) {
      mkdirSync(join(folder, 'work'), { recursive: true });
      saveMistake(folder, 'rows', 'start');
    }
    writeFileSync(join(theirs, 'samples.test.ts'), await samplesAsTests());
    await job(ours, theirs);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
