import { filesOf } from '../../engine/course/outline.js';
import { jsonText } from '../../engine/values/json.js';
import { expectationsFile } from '../../host/programs/attempts.js';
import { PROGRAM_FORMAT, settingsFile } from '../../host/programs/settings.js';

export const STATEMENT_BLOCKS = `## Examples

<!-- examples -->
<!-- /examples -->

## Groups

<!-- groups -->
<!-- /groups -->
`;

const TODO = 'TODO: read the input, and print the answer.';
const SCRIPT = `import { readFileSync } from 'node:fs';

const words = readFileSync(0, 'utf8').trim().split(/\\s+/);
// ${TODO}
`;
const STARTERS: Record<string, string> = {
  typescript: SCRIPT,
  javascript: SCRIPT,
  python: `import sys\n\nwords = sys.stdin.read().split()\n# ${TODO}\n`,
  c: `#include <stdio.h>\n\nint main(void) {\n  // ${TODO}\n}\n`,
  cpp: `#include <iostream>\n\nint main() {\n  // ${TODO}\n}\n`,
  java: `class Main {\n  public static void main(String[] args) {\n    // ${TODO}\n  }\n}\n`,
};

export const starterIn = (language: string) => STARTERS[language] ?? '';

const TASK = `A shop logs what it gains or loses each day. What did its best run of days bring?

## Task

The first line of the input holds \`n\`, the number of days, from 1 to 200,000. The second holds
\`n\` whole numbers from -1000 to 1000. Print the largest sum of one or more days in a row.
`;

const HINTS = `## A nudge

What is the best run that ends on a given day?

## The idea

It is that day alone, or that day joined to the best run that ends the day before.

## The outline

Walk the days with the best run that ends here, and keep the best of those.
`;

const EXPLANATION = `# Why it works

Every run ends on some day, and the best that ends on a day follows from the best that ends the
day before. Each day is looked at once, so the whole takes O(n).
`;

const script = (body: string) => `import { readFileSync } from 'node:fs';

const [, ...days] = readFileSync(0, 'utf8').trim().split(/\\s+/).map(Number);
${body}
console.log(best);
`;

const linear = (start: string) =>
  script(`let [best, here] = [${start}, 0];
for (const day of days) {
  here = Math.max(day, here + day);
  best = Math.max(best, here);
}`);

const EVERY_RUN = script(`let best = days[0];
for (let first = 0; first < days.length; first++) {
  for (let last = first, sum = 0; last < days.length; last++) {
    sum += days[last];
    if (sum > best) best = sum;
  }
}`);

const SPEC = `import { program, type Random } from 'bwt-kit';

const input = (days: number[]) => \`\${days.length}\\n\${days.join(' ')}\\n\`;
const drawn = (random: Random, n: number, most = 1000) =>
  input(Array.from({ length: n }, () => random.int(-1000, most)));

export default program({
  groups: [
    {
      name: 'small',
      about: 'up to 30 days',
      points: 40,
      samples: [input([3, -4, 5, -1, 2]), input([-7, -2])],
      *cases(random) {
        yield drawn(random, 1);
        yield drawn(random, 10, -1);
        for (let i = 0; i < 3; i++) yield drawn(random, 30);
      },
    },
    {
      name: 'large',
      about: 'up to 200,000 days',
      points: 60,
      timeMs: 1000,
      *cases(random) {
        yield drawn(random, 200_000);
        yield drawn(random, random.int(100_000, 200_000));
      },
    },
  ],
});
`;

const ATTEMPTS = {
  'every-run.ts': { verdict: 'time-limit', group: 'large' },
  'empty-run.ts': {
    verdict: 'wrong-answer',
    group: 'small',
    diagnosis: 'You allow a run of no days. When every day is a loss, the answer is negative.',
  },
};

/** A small program exercise, which needs only Node. */
export function programFiles(id: string): Record<string, string> {
  const files = filesOf(id);
  const title = id[0].toUpperCase() + id.slice(1).replaceAll('-', ' ');
  return {
    [files.statement]: `# ${title}\n\n${TASK}\n${STATEMENT_BLOCKS}`,
    [settingsFile(id)]: jsonText({ version: PROGRAM_FORMAT }),
    [files.starter]: SCRIPT,
    [files.hints]: HINTS,
    [files.reference]: linear('days[0]'),
    [files.explanation]: EXPLANATION,
    [files.spec]: SPEC,
    [expectationsFile(id)]: jsonText({ version: PROGRAM_FORMAT, attempts: ATTEMPTS }),
    [`${files.attempts}/every-run.ts`]: EVERY_RUN,
    [`${files.attempts}/empty-run.ts`]: linear('0'),
  };
}
