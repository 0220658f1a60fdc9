// One esbuild process serves every build, and a file nested deeply enough crashes or stalls it.
// Submissions take turns, so that the file at fault is known, and the next gets a fresh process.
import type { BuildOptions } from 'esbuild';
import pLimit from 'p-limit';

import { Refusal } from '../../engine/submission/imports.js';
import { within } from '../clock.js';
import { esbuild } from '../modules/builds.js';

const TIMEOUT_MS = 20_000;
const inTurn = pLimit(1);

type Options = BuildOptions & { write: false };

/** Undefined if esbuild did not survive it. */
async function attempt(options: Options) {
  const built = esbuild()
    .build(options)
    .catch((error) => {
      if (!/The service (was stopped|is no longer running)/.test(error.message)) throw error;
    });
  const result = await within(TIMEOUT_MS, built, () => undefined);
  if (!result) await esbuild().stop();
  return result;
}

/** Rejects as esbuild does, or with a Refusal if the code is too much for it. */
export function compile(options: Options) {
  return inTurn(async () => {
    const result = await attempt(options);
    if (result) return result;
    // The machine may have been at fault, so blame the code only if esbuild works and fails on it again.
    await esbuild().transform('');
    const again = await attempt(options);
    if (again) return again;
    throw new Refusal('The code is nested too deeply to compile. Break up its longest expression.');
  });
}
