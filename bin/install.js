// Runs before any dependency exists, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { kitRoot } from '../judge/host/kit.js';

/** @param {string} path @returns {Record<string, any> | undefined} */
function readJson(path) {
  const file = join(kitRoot, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** @param {string} message */
function stop(message) {
  console.error(message);
  process.exit(2);
}

/**
 * In a clone or a handout, installs the locked dependencies if any is absent or out of date.
 * @param {{ withTools: boolean }} options `withTools` adds the test runner, linter and so on.
 */
export function ensureInstalled({ withTools }) {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    stop(`bwt-kit needs Node 20.19 or later, and this is ${process.version}. See nodejs.org.`);
  }
  if (kitRoot.split(sep).includes('node_modules')) return;

  const { dependencies, devDependencies = {} } = readJson('package.json') ?? {};
  const locked = readJson('package-lock.json')?.packages;
  // npm writes this last, so an install that was cut short counts as none.
  const present = readJson('node_modules/.package-lock.json')?.packages ?? {};
  /** Without a lock file, package.json has exact versions. @param {string} name */
  const isCurrent = (name) => {
    const { version } = present[`node_modules/${name}`] ?? {};
    const wanted = locked?.[`node_modules/${name}`]?.version ?? dependencies[name];
    return version !== undefined && (version === wanted || !/^\d/.test(wanted));
  };
  const tools = Object.keys(devDependencies);
  const needed = [...Object.keys(dependencies), ...(withTools ? tools : [])];
  if (needed.every(isCurrent)) return;

  console.error('Installing what bwt-kit needs. This happens once.');
  const dev = withTools || tools.some(isCurrent) ? '--include=dev' : '--omit=dev';
  const command = `npm install --no-save --no-audit --no-fund --ignore-scripts --loglevel=error ${dev}`;
  // npm's output goes to stderr, since stdout may be a report.
  const { status } = spawnSync(command, { cwd: kitRoot, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) stop('The install failed. Check your connection, then run the command again.');
}
