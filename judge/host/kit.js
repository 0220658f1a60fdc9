// Plain JavaScript, like the files of modules/, because the launcher needs it before any build.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that holds the kit's package.json. */
export const kitRoot = dirname(dirname(dirname(fileURLToPath(import.meta.url))));
