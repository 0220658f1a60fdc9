import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import * as v from 'valibot';
import type { Outline } from '../../engine/course/outline.js';
import { COURSE_FILE, COURSE_VERSION } from '../../engine/course/outline.js';
import { Name } from '../../engine/course/validate.js';
import { UsageError } from '../../engine/errors.js';
import { jsonText } from '../../engine/values/json.js';
import { readOutline } from '../../host/course/course.js';
import { writeWhole } from '../../host/files/write.js';
import { kitRoot } from '../../host/kit.js';
import { displayPath } from '../../host/spelling.js';

const isCourse = (folder: string) => existsSync(join(folder, COURSE_FILE));

/** Never the kit's own course by default, as other commands have it: an update would replace that. */
export function courseToExtend(folder?: string): string {
  const root = resolve(folder ?? '.');
  if (folder !== undefined || isCourse(root)) return root;
  for (let above = dirname(root); above !== dirname(above); above = dirname(above)) {
    if (!isCourse(above)) continue;
    throw new UsageError(
      `This folder is inside the course in ${displayPath(above)}. Run the command there, or add \`--course .\` to start another course here.`,
    );
  }
  return root;
}

/** Lets an editor find the types of `bwt-kit` and of Node, wherever the kit is. */
function editorSettings(root: string): string {
  const from = (path: string) => relative(root, path).replaceAll(sep, '/');
  const api = from(join(kitRoot, 'judge/engine/authoring/index.ts'));
  const nodeTypes = createRequire(join(kitRoot, 'package.json')).resolve(
    '@types/node/package.json',
  );
  const compilerOptions = {
    target: 'ES2023',
    module: 'preserve',
    moduleResolution: 'bundler',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [from(dirname(dirname(nodeTypes)))],
    paths: { 'bwt-kit': [/^(\.\.\/|\w:)/.test(api) ? api : `./${api}`] },
  };
  return jsonText({ compilerOptions, include: ['exercises', 'fixtures', 'solutions'] });
}

const placesOf = (root: string, id: string) =>
  ['exercises', 'fixtures', 'solutions'].flatMap((folder) =>
    ['', '.ts', '.md'].map((ending) => join(root, folder, id + ending)),
  );

function refuseClashes(root: string, outline: Outline, id: string): void {
  if (!v.is(Name, id)) {
    throw new UsageError(
      `"${id}" cannot be an id. Use lower-case words joined by hyphens, like two-sum.`,
    );
  }
  if (outline.handout) throw new UsageError('This is a handout. Add exercises to the full course.');
  if (outline.parts.some(({ exercises }) => exercises.includes(id))) {
    throw new UsageError(`The course has an exercise ${id} already. Choose another id.`);
  }
  const taken = placesOf(root, id).find((path) => existsSync(path));
  if (taken) {
    throw new UsageError(
      `${displayPath(taken)} exists already, so nothing was written. Choose another id, or move it away.`,
    );
  }
}

/** The outline of the course that is to get this exercise. Throws if it cannot. */
export function outlineToExtend(root: string, id: string): Outline {
  const outline: Outline = isCourse(root)
    ? readOutline(root)
    : { version: COURSE_VERSION, title: basename(root), parts: [] };
  refuseClashes(root, outline, id);
  return outline;
}

/** A file's text, or how to get bytes that are too many to hold all at once. */
export type Contents = string | (() => Uint8Array);

/** Writes a working exercise and enters it last in the course, which is started if need be. */
export function scaffold(
  root: string,
  id: string,
  kind: { files(id: string): Record<string, Contents> },
): string[] {
  const starting = !isCourse(root);
  const outline = outlineToExtend(root, id);
  const files = kind.files(id);
  if (starting && !existsSync(join(root, 'tsconfig.json')))
    files['tsconfig.json'] = editorSettings(root);
  // Git on Windows would otherwise change a data file's line ends, and so the cases.
  if (starting && !existsSync(join(root, '.gitattributes'))) files['.gitattributes'] = '* -text\n';
  if (outline.parts.length === 0) outline.parts.push({ title: 'Exercises', exercises: [] });
  outline.parts.at(-1)?.exercises.push(id);
  try {
    for (const [name, contents] of Object.entries(files))
      writeWhole(join(root, name), typeof contents === 'string' ? contents : contents());
    writeWhole(join(root, COURSE_FILE), jsonText(outline));
  } catch (error) {
    // None of these was there before, and any that stayed would make the id unusable.
    for (const path of placesOf(root, id)) rmSync(path, { recursive: true, force: true });
    throw error;
  }
  return Object.keys(files);
}
