import { scratch } from './scratch.js';

export const SECRET = '731905';

/** Files of `add`, a program that prints the sum of two numbers. `group` and `rules` are source. */
export function addFiles({ id = 'add', group = '', rules = '', settings = {} } = {}) {
  return {
    [`exercises/${id}/program.json`]: JSON.stringify({ version: 1, ...settings }),
    [`exercises/${id}/README.md`]: '# Add\n',
    [`exercises/${id}/hints.md`]: '',
    [`exercises/${id}/starter.ts`]: '// TODO\n',
    [`fixtures/${id}/spec.ts`]: `import { program } from 'bwt-kit';
export default program({ ${rules} groups: [
  { name: 'all', about: '', points: 100, timeMs: 3000, memoryMb: 128,
    sampleFiles: ['data/sample'], secretFiles: ['data/secret'], ${group} },
] });`,
    [`fixtures/${id}/data/sample/1.in`]: '2 3\n',
    [`fixtures/${id}/data/sample/1.ans`]: '5\n',
    [`fixtures/${id}/data/secret/1.in`]: `${SECRET} 0\n`,
    [`fixtures/${id}/data/secret/1.ans`]: `${SECRET}\n`,
  };
}

/** A course of one `add` for each of `exercises`. */
export function programCourse(exercises = [{}], { languages, files } = {}) {
  const parts = [{ title: 'Programs', exercises: exercises.map(({ id = 'add' }) => id) }];
  return scratch({
    'exercises/course.json': JSON.stringify({ parts, languages }),
    ...Object.assign({}, ...exercises.map(addFiles), files),
  });
}

/** A right answer, unless `print` says otherwise. */
export const addScript = (print = 'console.log(a + b)') =>
  `const [a, b] = require('fs').readFileSync(0, 'utf8').split(' ').map(Number);\n${print};\n`;

/** A right answer that first runs `before`. */
export const addInC = (before = '', top = '') => `#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
${top}
int main(void) {
  int a, b;
  if (scanf("%d %d", &a, &b) != 2) return 9;
  ${before};
  printf("%d\\n", a + b);
}
`;
