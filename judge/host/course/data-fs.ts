// The `node:fs` that a spec gets. It knows an exercise's data files, and nothing else.
// It imports no module of Node, since the site runs it in a browser.
import type { DataFiles } from './data-files.js';

/** What only the cases of a secret seed may read, and so never reaches a handout. */
export const SECRET = /^(data|fixtures\/[^/]+)\/(.*\/)?secret(\/|$)/;

export interface DataAccess {
  root: string;
  id: string;
  files: DataFiles;
  /** Whether the cases of a secret seed are being made. */
  secret?: boolean;
  /** Gains each file that is read, or seen to exist. */
  seen?: Set<string>;
}

export type Paths = typeof import('node:path') & { fileURLToPath(url: URL): string };

type Options =
  | BufferEncoding
  | {
      encoding?: BufferEncoding;
      withFileTypes?: boolean;
      recursive?: boolean;
      throwIfNoEntry?: boolean;
    };

/** An object whose every other member is a function that says what to use instead. */
export function only<T extends object>(module: string, members: T): T {
  const refusing = (_: object, name: string | symbol) => {
    if (typeof name === 'symbol' || ['then', '__esModule'].includes(name)) return undefined;
    return function refused() {
      throw new Error(
        `a spec cannot use ${name} of ${module}, since its cases would not follow a change in what that reads. Put the data in a file beside the spec, and use readFileSync or readdirSync`,
      );
    };
  };
  return Object.assign(Object.create(new Proxy({}, { get: refusing })), members);
}

export function fileSystem({ root, id, files, secret, seen }: DataAccess, paths: Paths) {
  const { dirname, join, relative, resolve, sep, fileURLToPath } = paths;
  const visible = [...files.keys()].filter((name) => secret || !SECRET.test(name));
  const nameOf = (path: string | URL) => {
    const absolute = resolve(root, path instanceof URL ? fileURLToPath(path) : path);
    const name = relative(root, absolute).replaceAll(sep, '/');
    if (secret || !SECRET.test(name)) return name;
    throw new Error(
      `${name} is secret, so read it only in \`cases(random, { secret })\`, when \`secret\` is true`,
    );
  };
  /** The file of this name, or the files below the folder. */
  const found = (name: string) => {
    const all = files.has(name) ? [name] : visible.filter((file) => file.startsWith(`${name}/`));
    for (const file of all) seen?.add(file);
    return all;
  };
  const absent = (name: string) =>
    Object.assign(
      new Error(
        `there is no data file ${name}. A spec can read files in fixtures/${id}/ and in data/, but no code and no hidden files`,
      ),
      { code: 'ENOENT' },
    );
  const kindOf = (name: string) => ({
    isFile: () => files.has(name),
    isDirectory: () => !files.has(name),
  });
  const reads = {
    readFileSync(path: string | URL, options?: Options) {
      const name = nameOf(path);
      if (!files.has(name)) throw absent(name);
      const bytes = Buffer.from(files.get(found(name)[0]) as Uint8Array);
      const encoding = typeof options === 'string' ? options : options?.encoding;
      return encoding ? bytes.toString(encoding) : bytes;
    },
    readdirSync(path: string | URL, options?: Options) {
      const folder = nameOf(path);
      const { recursive, withFileTypes } =
        typeof options === 'object' ? options : ({} as Record<string, undefined>);
      const below = files.has(folder)
        ? []
        : found(folder).map((file) => file.slice(folder.length + 1).split('/'));
      if (below.length === 0) throw absent(folder);
      const names = below.flatMap((parts) =>
        recursive ? parts.map((_, i) => parts.slice(0, i + 1).join('/')) : parts[0],
      );
      return [...new Set(names)].sort().map((name) => {
        if (!withFileTypes) return name;
        const parentPath = dirname(join(root, folder, name));
        return { name: name.split('/').at(-1), parentPath, ...kindOf(`${folder}/${name}`) };
      });
    },
    statSync(path: string | URL) {
      const name = nameOf(path);
      if (found(name).length === 0) throw absent(name);
      return { size: files.get(name)?.length ?? 0, ...kindOf(name) };
    },
    existsSync: (path: string | URL) => found(nameOf(path)).length > 0,
  };
  return only('node:fs', { ...reads, promises: only('node:fs/promises', {}) });
}
