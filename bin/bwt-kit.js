#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { loadKitModule } from '../judge/host/modules/kit-modules.js';
import { ensureInstalled } from './install.js';

// Only `site` needs an editor and a compiler for the browser, so a student never installs them.
const { positionals } = parseArgs({ strict: false, options: { course: { type: 'string' } } });
ensureInstalled({ withTools: positionals[0] === 'site' });

/** @type {typeof import('../judge/cli/main.js')} */
const { main } = await loadKitModule('judge/cli/main.ts');
process.exitCode = await main(process.argv);
