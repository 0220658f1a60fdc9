// An output validator, as the Kattis problem package format defines one.
import type { ValidatorRunner } from '../../engine/environment.js';
import { CourseError } from '../../engine/errors.js';
import type { Program } from '../../engine/program.js';
import { closeBox, filesIn, makeFolder, openBox } from './box.js';
import { type Built, build, buildBlank } from './build.js';
import { isBundled } from './languages.js';
import { run } from './run.js';
import { jobFor, whyNoOutput } from './session.js';
import { sourceOf } from './source.js';

const [ACCEPTS, REJECTS] = [42, 43];
const LIMITS = { timeMs: 60_000, memoryMb: 2048, outputMb: 8 };
const NOT_HONOURED: Record<string, string> = {
  'score.txt': 'gives a score of its own',
  'score_multiplier.txt': 'gives a score of its own',
  'nextpass.in': 'asks for another pass (multi-pass)',
};

/** `path` names it in errors, and `course` is the folder that it must not see. */
export function validatorRunner(
  path: string,
  course: string,
  read: () => Promise<Program>,
): ValidatorRunner {
  const builds = new Map<string, Promise<Built>>();
  return async (test, output, args, { isolation, signal }) => {
    // It is shared, so no one submission's cancelling may end the build.
    const prepare = async () => {
      const source = sourceOf((await read()).code);
      const built = await build(source, { isolation, course });
      if (typeof built !== 'string') return built;
      await buildBlank(source.language, { isolation, course });
      throw new CourseError(`${path}: the validator does not compile: ${built.slice(0, 1000)}`);
    };
    if (!builds.has(isolation)) builds.set(isolation, prepare());
    const built = await (builds.get(isolation) as Promise<Built>);

    const box = openBox(
      new Map([...built.files, ['test.in', test.args[0]], ['test.ans', test.expected]]),
    );
    try {
      const feedback = `${box.folder}/feedback`;
      makeFolder(feedback);
      const job = jobFor(built, box, LIMITS, { isolation, course, signal });
      if (isBundled(built.language)) job.command.splice(2, 0, '--allow-fs-write={folder}');
      job.command.push('test.in', 'test.ans', 'feedback/', ...args);
      const ran = await run({ ...job, writable: true }, output);
      const code = ran.end.kind === 'exit' ? ran.end.code : undefined;
      if (code !== ACCEPTS && code !== REJECTS) {
        const cause = whyNoOutput(ran, built.language, LIMITS.outputMb);
        const how = code === undefined ? `was stopped (${cause?.kind})` : `ended with code ${code}`;
        const said = built.retell(ran.stderr, box.folder).slice(-500);
        throw new CourseError(
          `${path}: the validator ${how}, and must end with 42 or 43. ${said}`.trim(),
        );
      }
      const wrote = new Map(filesIn(feedback));
      for (const [file, what] of Object.entries(NOT_HONOURED)) {
        if (wrote.get(file)?.length)
          throw new CourseError(`${path}: the validator ${what}, which bwt-kit cannot honour.`);
      }
      const messages = ['teammessage.txt', 'judgemessage.txt'].map((file) => wrote.get(file));
      return (
        code === ACCEPTS || messages.map((text) => text?.toString().trim()).find(Boolean) || ''
      );
    } finally {
      closeBox(box);
    }
  };
}
