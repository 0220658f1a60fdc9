import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { kitRoot } from '../../host/kit.js';
import { NO_NEEDS } from './programs.js';

/** The release of Node that the set-ups ask for. */
const NODE_MAJOR = 24;

/** A file of templates/, with its `__WORDS__` filled in. */
export function template(name: string, ids: string[], needs = NO_NEEDS): string {
  return readFileSync(join(kitRoot, 'judge/class/autograder/templates', name), 'utf8')
    .replaceAll('\r\n', '\n')
    .replaceAll('__ONLY__', ids.join(','))
    .replaceAll('__PACKAGES__', needs.packages.map((name) => ` ${name}`).join(''))
    .replaceAll('__UNCONFINED__', needs.allowUnconfined ? ' --allow-unconfined' : '')
    .replaceAll('__NODE__', String(NODE_MAJOR))
    .replaceAll('__INSTALL__', 'install --omit=dev --ignore-scripts --no-audit --no-fund');
}
