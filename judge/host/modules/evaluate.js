import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { digest, readEntry, writeEntry } from '../cache.js';

/**
 * Runs a trusted CommonJS script in this process, and returns its exports.
 * @param {string} code
 * @param {string} filename shown in stack traces, and where its `require` starts from
 * @param {{ keepBytecode?: boolean }} options `keepBytecode` spares later runs the compiling
 * @returns {any}
 */
export function evaluate(code, filename, { keepBytecode = false } = {}) {
  const key = keepBytecode && digest('bytecode', process.version, process.arch, code);
  const cachedData = key ? readEntry(key) : undefined;
  const source = `(function (module, exports, require, __filename) {\n${code}\n})`;
  const script = new Script(source, { filename, lineOffset: -1, cachedData });
  // By the end, the functions that were called have been compiled too.
  if (key && !cachedData) process.once('exit', () => writeEntry(key, script.createCachedData()));
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(filename), filename);
  return module.exports;
}
