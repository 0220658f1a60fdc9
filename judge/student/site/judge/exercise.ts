// An exercise for the engine, from what `site` packed of it.
import type { Trace } from '../../../engine/authoring/trace.js';
import { readyShrinker, SHORT_SEQUENCES } from '../../../engine/classes/short-sequences.js';
import { filesOf } from '../../../engine/course/outline.js';
import { readSpec } from '../../../engine/course/spec.js';
import { completeWords, wordsForCall } from '../../../engine/course/trace-words.js';
import type { Exercise } from '../../../engine/environment.js';
import { CourseError, messageOf } from '../../../engine/errors.js';
import type { Call } from '../../../engine/sandbox/session.js';
import { decode } from '../../../engine/values/decode.js';
import { TRUSTED_LIMIT } from '../../../engine/values/format.js';
import { addressOf } from '../../playground/address.js';
import { type Pack, unpack } from '../content.js';
import { nodeModule } from '../harness/node-modules.js';
import { runCourseCode } from './course-code.js';

export interface PackedExercise extends Exercise {
  /** The playground's address for a call. Throws if the trace refuses it, or is broken. */
  stepsOf(call: Call): string | undefined;
}

export async function unpackExercise(id: string, pack: Pack): Promise<PackedExercise> {
  const data = new Map<string, Uint8Array>();
  for (const [name, bytes] of Object.entries(pack.data)) data.set(name, await unpack(bytes));
  const surroundings = { id, data, nodeModule, path: require('path-browserify') };
  const file = filesOf(id).spec;
  const decoded = new Map<string, Promise<unknown>>();
  function prepared<T>(name: string): Promise<T> {
    const load = async () => decode(await unpack(pack.prepared[name]), TRUSTED_LIMIT);
    if (!decoded.has(name)) decoded.set(name, load());
    return decoded.get(name) as Promise<T>;
  }
  let trace: Trace | undefined;
  return {
    id,
    ...readSpec(runCourseCode(pack.spec, surroundings), file),
    source: {
      // Nothing that is remembered outlives the page, and a page has one pack for each exercise.
      fingerprint: async () => id,
      cases: ({ name }) => prepared(`cases-${name}`),
      probes: ({ name }) => prepared(`probes-${name}`),
      mistakes: ({ name }) => prepared(`mistakes-${name}`),
      withShrinker: readyShrinker(() => prepared(SHORT_SEQUENCES)),
    },
    // The page ends this worker if a checker hangs.
    runChecker(fn, check) {
      try {
        return check();
      } catch (error) {
        throw new CourseError(`${file}: the checker of ${fn} failed: ${messageOf(error)}`);
      }
    },
    stepsOf({ fn, args }) {
      if (!pack.trace) return undefined;
      trace ??= runCourseCode(pack.trace, surroundings) as Trace;
      const words = wordsForCall(trace, fn, args);
      const view = { id, part: '', trace };
      return words && addressOf({ view, words: completeWords(trace, words), step: 0 });
    },
  };
}
