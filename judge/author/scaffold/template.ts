import { filesOf } from '../../engine/course/outline.js';

/** A small exercise that shows each part of the authoring API that most of its kind need. */
export interface Template {
  /** The function or class that its cases use. */
  tests: string;
  /** The statement, between its title and its examples. */
  summary: string;
  hints: [nudge: string, idea: string, outline: string];
  explanation: string;
  starter: string;
  reference: string;
  spec(id: string): string;
  attempts: Record<string, string>;
}

export const attempt = (
  declaration: string,
  code: string,
) => `import type { Attempt } from 'bwt-kit';

export const attempt: Attempt = ${declaration};

${code}`;

const statement = (title: string, summary: string) => `# ${title}

${summary}

## Examples

<!-- examples -->
<!-- /examples -->

## Groups

<!-- groups -->
<!-- /groups -->
`;

/** The text of each file, by its path in the course. */
export function templateFiles(template: Template, id: string): Record<string, string> {
  const files = filesOf(id);
  const title = id[0].toUpperCase() + id.slice(1).replaceAll('-', ' ');
  const [nudge, idea, outline] = template.hints;
  const attempts = Object.entries(template.attempts).map(([name, code]) => [
    `${files.attempts}/${name}.ts`,
    code,
  ]);
  return {
    [files.statement]: statement(title, template.summary),
    [files.starter]: template.starter,
    [files.hints]: `## A nudge\n\n${nudge}\n\n## The idea\n\n${idea}\n\n## The outline\n\n${outline}\n`,
    [files.reference]: template.reference,
    [files.explanation]: `# Why it works\n\n${template.explanation}\n`,
    [files.spec]: template.spec(id),
    ...Object.fromEntries(attempts),
  };
}
