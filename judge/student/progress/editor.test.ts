import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openCourse } from '../../host/course/course.js';
import { kitRoot } from '../../host/kit.js';
import { scratch, start } from '../../testing/scratch.js';
import { toyCourse } from '../../testing/toy-course.js';
import { ensureExerciseFile } from './work.js';

const course = openCourse(toyCourse());

test('the compiler finds the one real mistake in a folder that has moved', async () => {
  const first = scratch({
    'plain.js': 'export const one = 1;',
    'mine.ts': `import assert from 'node:assert';
import { one } from './plain.js';
import { sums } from './sums';
import { sums as again } from './sums.js';
import { sums as third } from './sums.ts';
assert(Buffer.from(new TextEncoder().encode('a')));
console.log(again([one]).toSorted(), third([]));
sums('mistake');
`,
  });
  ensureExerciseFile(course, first, 'sums');
  const deeper = join(scratch(), 'a/b');
  mkdirSync(deeper, { recursive: true });
  const work = join(deeper, 'work');
  renameSync(first, work);
  ensureExerciseFile(course, work, 'sums');

  const tsc = [join(kitRoot, 'bin/with-tools.js'), 'tsc'];
  const { stdout } = await start(process.execPath, tsc, { cwd: work }).done;
  expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^mine\.ts\(8,6\).*TS2345/)]);
});

test("the learner's own settings and code are left as they are", () => {
  const work = scratch({ 'tsconfig.json': '{}', 'sums.js': '// mine' });
  expect(ensureExerciseFile(course, work, 'sums')).toEqual({
    file: join(work, 'sums.js'),
    created: false,
  });
  expect(readFileSync(join(work, 'tsconfig.json'), 'utf8')).toBe('{}');
});
