// Runs a development tool, installing it first if this is a fresh clone.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { kitRoot } from '../judge/host/kit.js';
import { ensureInstalled } from './install.js';

/** @type {Record<string, string>} */
const PACKAGES = { biome: '@biomejs/biome', tsc: 'typescript' };

ensureInstalled({ withTools: true });

const [tool, ...args] = process.argv.slice(2);
const folder = join(kitRoot, 'node_modules', PACKAGES[tool] ?? tool);
const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const script = join(folder, typeof bin === 'string' ? bin : bin[tool]);
process.exit(spawnSync(process.execPath, [script, ...args], { stdio: 'inherit' }).status ?? 1);
