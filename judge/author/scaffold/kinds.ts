import { UsageError } from '../../engine/errors.js';
import { CLASS_TEMPLATE } from './class-template.js';
import { FUNCTION_TEMPLATE } from './function-template.js';
import { programFiles } from './program-template.js';
import { type Template, templateFiles } from './template.js';

export interface Kind {
  /** The text of each file of a small exercise that works, by its path in the course. */
  files(id: string): Record<string, string>;
  /** The function or class that its cases use. While they still do, its pages are no leftovers. */
  tests?: string;
}

const fromTemplate = (template: Template): Kind => ({
  files: (id) => templateFiles(template, id),
  tests: template.tests,
});

/** What `new --kind` can write. */
export const KINDS: Record<string, Kind> = {
  function: fromTemplate(FUNCTION_TEMPLATE),
  class: fromTemplate(CLASS_TEMPLATE),
  program: { files: programFiles },
};

export function kindNamed(name: string): Kind {
  if (Object.hasOwn(KINDS, name)) return KINDS[name];
  throw new UsageError(
    `There is no kind "${name}". The kinds are ${Object.keys(KINDS).join(', ')}.`,
  );
}
