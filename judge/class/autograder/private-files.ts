import { realpathSync } from 'node:fs';
import { ASSIGNMENT_FILE, type Assignment } from '../../engine/course/assignment.js';
import { jsonText } from '../../engine/values/json.js';
import type { Course } from '../../host/course/course.js';
import { DATA_FOLDER } from '../../host/course/data-files.js';
import { kitFiles } from '../../host/files/kit-files.js';
import { type Files, readTree } from '../../host/files/tree.js';
import { kitRoot } from '../../host/kit.js';

export function below(folder: string, files: Files): Files {
  return new Map([...files].map(([name, content]) => [`${folder}/${name}`, content]));
}

/** kit/ and the whole of course/. A secret seed needs the generators and the references. */
export function privateFiles({ root }: Course, assignment?: Assignment): Files {
  const trees = ['exercises', 'fixtures', 'solutions', DATA_FOLDER].map((folder) =>
    readTree(root, folder),
  );
  if (assignment) trees.push(new Map([[ASSIGNMENT_FILE, jsonText(assignment)]]));
  // Another course may import the kit's library of solutions.
  const library = root === realpathSync(kitRoot) ? [] : [readTree(kitRoot, 'solutions')];
  const all = [
    ...[kitFiles(), ...library].map((files) => below('kit', files)),
    ...trees.map((files) => below('course', files)),
  ];
  return new Map(all.flatMap((files) => [...files]).filter(([name]) => !name.endsWith('.test.ts')));
}
