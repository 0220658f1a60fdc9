// The kit ships as TypeScript and builds itself on first use, a command at a time. That needs no
// install script, and starts several times faster than a TypeScript loader does.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { kitRoot } from '../kit.js';
import { cachedBuild } from './builds.js';
import { evaluate } from './evaluate.js';

/** One of the kit's files with all it imports, as a script. @param {string} file */
export async function kitScript(file) {
  const { code } = await cachedBuild([], {
    absWorkingDir: kitRoot,
    entryPoints: [`./${file}`],
    mainFields: ['module', 'main'],
    banner: { js: "'use strict';" },
    // Only kit.js asks where it is.
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(join(kitRoot, 'judge/host/kit.js'))),
    },
  });
  return code;
}

/** @param {string} file */
export async function loadKitModule(file) {
  return evaluate(await kitScript(file), join(kitRoot, `${file}.bundle`), { keepBytecode: true });
}
