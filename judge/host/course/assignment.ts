import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ASSIGNMENT_FILE, Assignment } from '../../engine/course/assignment.js';
import { validate } from '../../engine/course/validate.js';
import { messageOf, UsageError } from '../../engine/errors.js';
import { readSavedText } from '../files/saved-text.js';
import { type Course, resolveId, resolveIds } from './course.js';

/** `json` is valid. */
function repeatedKey(json: string): string | undefined {
  const open: Set<string>[] = [];
  for (const [token, key, colon] of json.matchAll(/[{}]|"((?:[^"\\]|\\.)*)"(\s*:)?/g)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon && open.at(-1)?.has(key)) return key;
    else if (colon) open.at(-1)?.add(key);
  }
  return undefined;
}

function parseJson(file: string): unknown {
  const text = readSavedText(file, '--assignment');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const cause = /[“”„]/.test(text)
      ? 'it has curly quotes, where JSON needs straight ones'
      : /:\s*\d+,\d/.test(text)
        ? 'a number has a decimal comma, where JSON needs a point'
        : messageOf(error);
    throw new UsageError(`${file} is not valid JSON: ${cause}.`);
  }
  // JSON.parse keeps the last of two equal keys, and the first may be the one that was meant.
  const repeated = repeatedKey(text);
  if (repeated) throw new UsageError(`${file} lists ${repeated} twice. Remove one.`);
  return json;
}

/** Its exercises come in the course's order, under the course's ids. */
export function readAssignment(course: Course, file: string): Assignment {
  const assignment = validate(Assignment, parseJson(file), file);
  const weights = new Map<string, number>();
  for (const [typed, weight] of Object.entries(assignment.exercises)) {
    let id: string;
    try {
      id = resolveId(course, typed.trim());
    } catch (error) {
      throw new UsageError(`${file}: ${messageOf(error)}`);
    }
    if (weights.has(id)) throw new UsageError(`${file} lists ${id} twice. Remove one.`);
    weights.set(id, weight);
  }
  const ordered = [...weights].sort(([a], [b]) => course.ids.indexOf(a) - course.ids.indexOf(b));
  return { ...assignment, exercises: Object.fromEntries(ordered) };
}

/** The assignment that a handout or an autograder was made for, if any. */
export function packedAssignment(course: Course): Assignment | undefined {
  const file = join(course.root, ASSIGNMENT_FILE);
  return existsSync(file) ? readAssignment(course, file) : undefined;
}

/** What a command is to work on: the assignment's exercises, else those typed, else all. */
export function chooseExercises(
  course: Course,
  typed: string[],
  file?: string,
): { ids: string[]; assignment?: Assignment } {
  const named = resolveIds(course, typed);
  const chosen = course.ids.filter((id) => named.includes(id));
  if (file === undefined) {
    const packed = packedAssignment(course);
    const fits = packed && Object.keys(packed.exercises).join() === chosen.join();
    return { ids: chosen, assignment: fits ? packed : undefined };
  }
  const assignment = readAssignment(course, file);
  const ids = Object.keys(assignment.exercises);
  if (typed.length > 0 && chosen.join() !== ids.join()) {
    throw new UsageError(
      `${file} is about ${ids.join(', ')}, but the command names ${chosen.join(', ')}. Name no exercises beside --assignment.`,
    );
  }
  return { ids, assignment };
}
