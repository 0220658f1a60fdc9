// Tests that are pairs of files beside a spec.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { MAIN } from '../../engine/authoring/program.js';
import { CourseError } from '../../engine/errors.js';
import type { ProgramTest } from '../../engine/programs/rules.js';
import { asTyped } from './plain-text.js';

/** Paths from the course's root. */
export interface TestFiles {
  name: string;
  input: string;
  answer: string;
}

/** The tests that `paths` name below `folder`: each is a folder of them, or one without its ending. */
export function findTests(root: string, folder: string, paths: string[]): TestFiles[] {
  return paths.flatMap((path) => {
    const full = join(root, folder, path);
    const names = existsSync(`${full}.in`)
      ? [path]
      : (statSync(full, { throwIfNoEntry: false })?.isDirectory()
          ? readdirSync(full, { recursive: true, encoding: 'utf8' })
          : []
        )
          .map((name) => posix.join(path, name.replaceAll(sep, '/')))
          .filter((name) => name.endsWith('.in') && !name.includes('/.'))
          .map((name) => name.slice(0, -'.in'.length))
          .sort();
    if (names.length === 0)
      throw new CourseError(`${folder}/spec.ts: there is no test in ${path}. Restore its files.`);
    return names.map((name) => {
      const base = `${folder}/${name}`;
      const answer = [`${base}.ans`, `${base}.out`].find((file) => existsSync(join(root, file)));
      if (!answer) throw new CourseError(`${base}.ans is missing. Restore it, or write it.`);
      return { name: name.replace(/^data\//, ''), input: `${base}.in`, answer };
    });
  });
}

/** A bank's data may be far larger than memory, so each file is read when it is wanted. */
export function fileTest(root: string, files: TestFiles, secret: boolean): ProgramTest {
  return {
    ...{ kind: 'call', fn: MAIN, name: files.name, sample: !secret, secret },
    get args(): [Uint8Array] {
      return [asTyped(readFileSync(join(root, files.input)))];
    },
    get expected() {
      return asTyped(readFileSync(join(root, files.answer)));
    },
  };
}
