import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** Contents by path, with forward slashes. */
export type Files = Map<string, Uint8Array | string>;

/** Every file below `folder`, named from `root`. Hidden files are left out. */
export function readTree(root: string, folder: string): Files {
  if (!existsSync(join(root, folder))) return new Map();
  const names = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`)
    .filter((name) => !name.includes('/.') && statSync(join(root, name)).isFile());
  return new Map(names.sort().map((name) => [name, readFileSync(join(root, name))]));
}
