import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** Contents by path, with forward slashes. */
export type Files = Map<string, Uint8Array | string>;

/** Every file below `folder`, sorted and named from `root`. Hidden files are left out. */
export function listTree(root: string, folder: string): string[] {
  if (!statSync(join(root, folder), { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`)
    .filter((name) => !name.includes('/.') && statSync(join(root, name)).isFile())
    .sort();
}

export function readTree(root: string, folder: string): Files {
  return new Map(listTree(root, folder).map((name) => [name, readFileSync(join(root, name))]));
}
