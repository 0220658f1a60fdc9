// What the name of a file means in one course, whose programs may be in several languages.
import { posix } from 'node:path';
import { SOURCE_ENDINGS } from '../../engine/submission/imports.js';
import type { Course } from '../../host/course/course.js';
import { languageOf, languagesOf } from '../../host/programs/languages.js';
import { answerEndings } from '../../host/programs/settings.js';

export interface Naming {
  ids: string[];
  /** Whatever is wrong with any other file, it costs no mark. */
  isSource(name: string): boolean;
  /** The exercise that a file of this name answers, if any. */
  exerciseOf(name: string): string | undefined;
  /** What the code of a source file may import, as it is written there. */
  importsIn(name: string, code: string): string[];
}

const SCRIPT_IMPORT = /\b(?:from|import|require)[\s(]{0,99}["'`]([^"'`\n]{1,300})["'`]/g;

/** A broken exercise gets a judge-error of its own, and must not stop the others. */
function orElse<T>(get: () => T, otherwise: T): T {
  try {
    return get();
  } catch {
    return otherwise;
  }
}

export function namingOf(course: Course): Naming {
  const { ids } = course;
  const endings = new Map(
    ids.map((id) => [id, orElse(() => answerEndings(course, id), SOURCE_ENDINGS)]),
  );
  const all = new Set([...SOURCE_ENDINGS, ...[...endings.values()].flat()]);
  const languages = orElse(() => languagesOf(course.outline), []);
  return {
    ids,
    isSource: (name) => all.has(posix.extname(name).toLowerCase()),
    exerciseOf(name) {
      const { name: id, ext } = posix.parse(name.toLowerCase());
      return endings.get(id)?.includes(ext) ? id : undefined;
    },
    importsIn(name, code) {
      const own = languageOf(languages, name)?.imports;
      const found = [...code.matchAll(own ? new RegExp(own, 'gm') : SCRIPT_IMPORT)];
      return found.flatMap(([, names = '']) => (own ? names.split(/[, ]+/) : names));
    },
  };
}
