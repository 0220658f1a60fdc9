#!/usr/bin/env node
import { loadKitModule } from '../judge/host/modules/kit-modules.js';
import { ensureInstalled } from './install.js';

ensureInstalled({ withTools: false });

/** @type {typeof import('../judge/cli/main.js')} */
const { main } = await loadKitModule('judge/cli/main.ts');
process.exitCode = await main(process.argv);
