import { UsageError } from '../engine/errors.js';
import type { Result } from '../engine/result.js';
import { jsonText } from '../engine/values/json.js';
import { appendWhole } from '../host/files/add.js';
import { loadKitModule } from '../host/modules/kit-modules.js';
import { classroom50Result } from '../views/reports/classroom50.js';
import type { TextStyle } from '../views/reports/feedback-text.js';
import { githubReport } from '../views/reports/github.js';
import { gradescopeResults } from '../views/reports/gradescope.js';
import { markdownReport } from '../views/reports/markdown.js';
import { textReport } from '../views/reports/text.js';

type Format = (result: Result, style: TextStyle) => string | Promise<string>;

const FORMATS: Record<string, Format> = {
  text: textReport,
  json: jsonText,
  // The XML library is large, and would slow every other check.
  junit: async (result, style) => {
    const module: typeof import('../views/reports/junit.js') = await loadKitModule(
      'judge/views/reports/junit.ts',
    );
    return module.junitReport(result, style);
  },
  github: githubReport,
  gradescope: (result, style) => jsonText(gradescopeResults(result, style)),
  classroom50: (result, style) => jsonText(classroom50Result(result, style)),
};

export const isFormat = (name: string) => Object.hasOwn(FORMATS, name);

export function formatNamed(name: string): Format {
  if (isFormat(name)) return FORMATS[name];
  throw new UsageError(
    `There is no format "${name}". Choose from ${Object.keys(FORMATS).join(', ')}.`,
  );
}

/** Does nothing outside GitHub Actions. */
export function appendStepSummary(result: Result, style: TextStyle): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (file) appendWhole(file, markdownReport(result, style));
}
