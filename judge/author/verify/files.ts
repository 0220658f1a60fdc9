import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { filesOf } from '../../engine/course/outline.js';
import type { Course } from '../../host/course/course.js';
import { hintsOf } from '../../host/course/hints.js';
import { isProgram } from '../../host/programs/settings.js';
import type { Problem } from './problem.js';

const NEEDED = {
  statement: 'the statement',
  starter: 'the typed signatures, each with a throw',
  hints: 'three hints, each under a ## heading',
  reference: 'the reference solution',
  explanation: 'why the reference works, and what it costs',
  spec: 'the groups and their cases',
} as const;

export function checkFiles(course: Course, id: string): Problem[] {
  // A program needs no reference and no hints, and a page that it does need is missed when read.
  if (isProgram(course, id)) return [];
  const files = filesOf(id);
  const missing = Object.entries(NEEDED)
    .map(([part, holds]) => ({
      file: files[part as keyof typeof NEEDED],
      message: `It is missing. Write it, with ${holds}.`,
    }))
    .filter(({ file }) => !existsSync(join(course.root, file)));
  if (missing.length > 0) return missing;
  const hints = hintsOf(course, id).length;
  return hints === 3
    ? []
    : [
        {
          file: files.hints,
          message: `It has ${hints} hints. Write three, each under a ## heading.`,
        },
      ];
}
