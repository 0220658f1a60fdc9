import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../../host/files/write.js';

const RELEASE_1_TYPES = '/judge/authoring/index.ts"';
const TYPES = '/judge/engine/authoring/index.ts"';

/**
 * A course's tsconfig.json tells the editor where the kit's types are, and one from release 1 names
 * a path that the kit lacks. Says whether it was mended. The judge never reads that file.
 */
export function migrateEditorSettings(root: string): boolean {
  const file = join(root, 'tsconfig.json');
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (!text.includes(RELEASE_1_TYPES)) return false;
  try {
    writeWhole(file, text.replace(RELEASE_1_TYPES, TYPES));
    return true;
  } catch {
    // A read-only course can still be verified.
    return false;
  }
}
