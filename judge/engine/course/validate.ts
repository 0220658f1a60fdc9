import * as v from 'valibot';
import { CourseError } from '../errors.js';

/** Of an exercise or a group. It becomes part of file names, so it is kept plain. */
export const Name = v.pipe(
  v.string(),
  v.regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'must be lower-case words joined by hyphens, like two-sum'),
);

/** The value with its defaults filled in, or an error that names the file and the field. */
export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  file: string,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, value);
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  const field = v.getDotPath(issue);
  let problem = issue.message;
  if (issue.expected === 'never') problem = 'is not a known field; check its spelling';
  else if (issue.received === 'undefined' && field) problem = 'is missing';
  throw new CourseError(`${file}: ${field ? `\`${field}\` ` : ''}${problem}.`);
}
