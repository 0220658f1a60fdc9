import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type DataAccess, fileSystem, only } from './data-fs.js';

export type { DataAccess };

/** Each has its own way to the disk. */
const READING_MODULES = /^(node:)?(child_process|cluster|module|sqlite|worker_threads)$/;

/** The `require` for a spec's or a reference's bundle. */
export function dataRequire(access: DataAccess): (name: string) => unknown {
  return (name) => {
    if (/^(node:)?fs$/.test(name)) return fileSystem(access, { ...path, fileURLToPath });
    if (/^(node:)?fs\/promises$/.test(name) || READING_MODULES.test(name)) return only(name, {});
    if (isBuiltin(name)) return createRequire(path.join(access.root, 'spec'))(name);
    throw new Error(`${name} must be imported by a fixed name, or read with readFileSync`);
  };
}
