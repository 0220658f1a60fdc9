// Settings for the learner's editor. The judge never reads them.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { jsonText } from '../../engine/values/json.js';
import { createWhole } from '../../host/files/add.js';
import { writeWhole } from '../../host/files/write.js';
import { kitRoot } from '../../host/kit.js';

function settingsFrom(folder: string): string {
  const nodeTypes = createRequire(join(kitRoot, 'package.json')).resolve(
    '@types/node/package.json',
  );
  const compilerOptions = {
    target: 'ES2023',
    lib: ['ES2023'],
    module: 'preserve',
    moduleResolution: 'bundler',
    moduleDetection: 'force',
    strict: true,
    allowJs: true,
    allowImportingTsExtensions: true,
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [relative(folder, dirname(dirname(nodeTypes))).replaceAll(sep, '/')],
  };
  return jsonText({ compilerOptions });
}

/**
 * `tsconfig.json` is the learner's, and is written once. It extends a file of ours, which says
 * where the kit's types are and so is rewritten when either folder has moved.
 */
export function setUpEditor(work: string, stateFolder: string): void {
  const ours = join(work, stateFolder, 'editor.json');
  const theirs = join(work, 'tsconfig.json');
  try {
    const settings = settingsFrom(dirname(ours));
    if (!existsSync(ours) || readFileSync(ours, 'utf8') !== settings)
      writeWhole(ours, settings, { durable: false });
    createWhole(theirs, jsonText({ extends: `./${stateFolder}/editor.json` }));
  } catch {
    // A read-only folder can still be judged.
  }
}
