import type { DataFiles } from '../../../host/course/data-files.js';
import { fileSystem } from '../../../host/course/data-fs.js';

/** Where the course seems to be. */
const ROOT = '/course';
const URLS = {
  URL,
  fileURLToPath: (url: URL | string) => decodeURIComponent(new URL(url).pathname),
  pathToFileURL: (path: string) => new URL(`file://${encodeURI(path)}`),
};

export interface Surroundings {
  id: string;
  data: DataFiles;
  /** Node's module of paths, as on Linux. */
  path: typeof import('node:path');
  /** One of the modules that a learner may use too, or undefined for any other name. */
  nodeModule(name: string): unknown;
  onLacking?(name: string): void;
}

/**
 * Runs a spec or a trace, as a handout holds it, and gives its default export. A module that a
 * browser lacks may be imported, since generators often do, but throws when it is called.
 */
export function runCourseCode(
  code: string,
  { id, data, path, nodeModule, onLacking }: Surroundings,
): unknown {
  const lacking = (name: string): object => {
    function refuse(): never {
      onLacking?.(name);
      throw new Error(`it uses ${name}, which a browser does not have`);
    }
    const get = (_: unknown, key: PropertyKey) =>
      key === '__esModule' ? undefined : lacking(name);
    // An `import` reads a copy of the module, which inherits from its prototype.
    return new Proxy(refuse.bind(null), { get, getPrototypeOf: () => new Proxy({}, { get }) });
  };
  const paths = { ...path, resolve: (...parts: string[]) => path.resolve(ROOT, ...parts) };
  const fs = fileSystem({ root: ROOT, id, files: data }, { ...paths, ...URLS });
  const forData = new Map<string, object>(Object.entries({ fs, path: paths, url: URLS }));
  const require = (specifier: string) => {
    const name = specifier.replace(/^node:/, '');
    return forData.get(name) ?? nodeModule(name) ?? lacking(specifier);
  };
  const metaOf = (file: string) => {
    const filename = path.join(ROOT, file);
    return { url: URLS.pathToFileURL(filename).href, filename, dirname: path.dirname(filename) };
  };
  const module = { exports: { default: undefined } };
  new Function('module', 'exports', 'require', '__metaOf', code)(
    module,
    module.exports,
    require,
    metaOf,
  );
  return module.exports.default;
}
