import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { digest, readEntry, writeEntry } from '../cache.js';

/**
 * Runs a trusted CommonJS script in this process, and returns its exports.
 * @param {string} code
 * @param {string} filename shown in stack traces, and where its `require` starts from
 * @param {{ keepBytecode?: boolean, scope?: Record<string, unknown> }} options `keepBytecode` spares
 * later runs the compiling. `scope` gives the script more variables, or another `require`.
 * @returns {any}
 */
export function evaluate(code, filename, { keepBytecode = false, scope = {} } = {}) {
  const key = keepBytecode && digest('bytecode', process.version, process.arch, code);
  const cachedData = key ? readEntry(key) : undefined;
  const module = { exports: {} };
  const require = createRequire(filename);
  const variables = { module, exports: module.exports, require, __filename: filename, ...scope };
  const source = `(function (${Object.keys(variables)}) {\n${code}\n})`;
  const script = new Script(source, { filename, lineOffset: -1, cachedData });
  // By the end, the functions that were called have been compiled too.
  if (key && !cachedData) process.once('exit', () => writeEntry(key, script.createCachedData()));
  script.runInThisContext()(...Object.values(variables));
  return module.exports;
}
