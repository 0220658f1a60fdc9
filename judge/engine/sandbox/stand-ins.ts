// Learners leave demos in their files. To those, the judge looks like a program that has imported
// the file: it is not the main one, and its input never comes.
import { importRefusal } from './builtins.js';
import { type Exports, gatherExports } from './inside.js';

const MAIN = '/judge/main.js';
const OWN_FILE = '/submission/file.js';

/** What a bundler puts in the place of each of these names. */
export const FILE_NAMES = {
  'import.meta': { url: `file://${OWN_FILE}`, filename: OWN_FILE, dirname: '/submission' },
  __filename: OWN_FILE,
  __dirname: '/submission',
};

/** The oldest guard asks the bundler's `module`, which has no parent. No column moves. */
export const withParent = (source: string) =>
  source.replace(/(?<=!)module\.parent(?=\s*[)|&])/g, 'require.main ');

// The learner's code may replace any global.
const Promised = Promise;
const later = globalThis.setTimeout;
const Refused = Error;
const Stub = Proxy;
const { hasOwn } = Object;

/** A module that may be imported and taken apart. To call any part but `members` is refused. */
function refusing(specifier: string, members: object = {}): object {
  function refuse() {
    throw new Refused(importRefusal(specifier));
  }
  const stub: object = new Stub(refuse.bind(null), {
    get(_, key) {
      if (hasOwn(members, key)) return members[key as keyof object];
      // Bundlers, `await` and Node's own modules ask for these, to learn what they have.
      if (typeof key === 'symbol' || key === '__esModule' || key === 'then') return undefined;
      return refusing(specifier);
    },
    // An `import` reads a copy of the module, which inherits from this.
    getPrototypeOf: () => inherited,
  });
  const inherited = new Stub({}, { get: (_, key) => stub[key as keyof object] });
  return stub;
}

/** Serves as stdin, and as a `readline` interface to it. */
function silentInput(onAwait: () => void): object {
  const never = () => {
    onAwait();
    return new Promise(() => {});
  };
  const input: Record<PropertyKey, unknown> = {
    fd: 0,
    isTTY: false,
    read: () => null,
    question: never,
    toArray: never,
    [Symbol.asyncIterator]: () => ({ next: never }),
  };
  const listening = ['on', 'once', 'off', 'addListener', 'removeListener', 'removeAllListeners'];
  const steering = ['setEncoding', 'setRawMode', 'resume', 'pause', 'pipe', 'ref', 'unref'];
  for (const name of [...listening, ...steering, 'setPrompt', 'prompt', 'close'])
    input[name] = () => input;
  return input;
}

/** Enough of `path` and `url` for a file to ask whether it is the main one. */
const NAMING = {
  path: {
    sep: '/',
    basename: (path: string) => path.replace(/.*\//, ''),
    dirname: (path: string) => path.replace(/\/[^/]*$/, ''),
    join: (...parts: string[]) => parts.join('/'),
    resolve: (...parts: string[]) => parts.join('/'),
  },
  url: {
    URL: globalThis.URL,
    fileURLToPath: (url: unknown) => `${url}`.replace('file://', ''),
    pathToFileURL: (path: string) => new URL(`file://${path}`),
  },
};

/** A bundle runs as the body of an async function with these parameters. */
export const BUNDLE_PARAMETERS = 'require, __deliver, module, exports';
/** A bundle calls this last, with its exports. It may set `early` to do so before its end. */
type Deliver = ((namespace: Exports) => void) & { early?: () => void };
type Bundle = (
  require: unknown,
  deliver: Deliver,
  module: object,
  exports: object,
) => Promise<void>;

/**
 * The `process` of a learner's code, and how to load that code. `real` is what the sandbox offers
 * of `process`, and `allowed` gives one of `ALLOWED_BUILTINS`, or undefined for any other name.
 */
export function standIns(real: object, allowed: (name: string) => unknown) {
  let loading: Deliver | undefined;
  // A top level that awaits input never ends, but its functions are there.
  const stdin = silentInput(() => {
    const waiting = loading;
    later(() => waiting === loading && waiting?.early?.());
  });
  const process: object = {
    env: {},
    argv: ['node', MAIN],
    execArgv: [],
    stdin,
    openStdin: () => stdin,
    cwd: () => '/',
    on: () => process,
    once: () => process,
    ...real,
  };
  const readline = { createInterface: () => stdin };
  const harmless: Record<string, object> = {
    ...NAMING,
    process,
    readline: { ...readline, promises: readline },
    'readline/promises': readline,
    perf_hooks: { performance: globalThis.performance },
  };
  const require = (specifier: string) => {
    const name = `${specifier}`.replace(/^node:/, '');
    if (name.startsWith('.'))
      throw new Refused(
        `Cannot load ${name}: import your own files by a fixed name, like './file.js'`,
      );
    return allowed(name) ?? refusing(specifier, hasOwn(harmless, name) ? harmless[name] : {});
  };
  require.main = { filename: MAIN };

  const load = (bundle: Bundle) =>
    new Promised<Exports>((resolve, reject) => {
      // Only a file that also has `export` sees this one. Any other has its own from the bundler.
      const module = { exports: {} };
      loading = (namespace) => {
        loading = undefined;
        resolve(gatherExports(namespace ?? {}, module.exports));
      };
      bundle(require, loading, module, module.exports).then(() => resolve({}), reject);
    });
  return { process, load };
}
