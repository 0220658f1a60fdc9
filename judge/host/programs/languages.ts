import { extname } from 'node:path';
import * as v from 'valibot';
import { COURSE_FILE } from '../../engine/course/outline.js';
import { validate } from '../../engine/course/validate.js';
import { type Language, LanguageRow } from '../../engine/programs/language.js';
import { PULSE } from '../sandbox/protocol.js';

const C_INCLUDE = '^\\s*#\\s*include\\s*"([^"]+)"';
const C_BLANK = '#include <stdio.h>\nint main(void) { return 0; }\n';
/** Elsewhere the stack's size is set as the program starts. */
const WINDOWS_STACK = '-Wl,--stack,268435456';

const gcc = ['gcc|cc|clang', '-std=gnu11', '-O2', '-pthread', '-o', 'program', '{sources}', '-lm'];
const gxx = ['g++|c++|clang++', '-std=gnu++2a', '-O2', '-pthread', '-o', 'program', '{sources}'];

const permission = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';
const node = [
  ...[process.execPath, permission, '--allow-fs-read={folder}', '--no-warnings'],
  ...['--disallow-code-generation-from-strings', '--max-old-space-size={heapMb}'],
  ...['--max-semi-space-size=16', '--single-threaded-gc'],
];

/** These alone are bundled by the kit, and held by Node's permission model. */
const bundled = {
  run: [...node, '--stack-size=50000', '{source}'],
  windows: { run: [...node, '--allow-worker', '{source}', PULSE.argument] },
  timeMultiplier: 1,
  blank: '',
  outOfMemory: 'heap out of memory|[Aa]llocation failed|Fatal JavaScript invalid size error',
};

const LANGUAGES: Language[] = [
  { key: 'typescript', name: 'TypeScript', extensions: ['.ts', '.mts', '.cts'], ...bundled },
  { key: 'javascript', name: 'JavaScript', extensions: ['.js', '.mjs', '.cjs'], ...bundled },
  {
    key: 'python',
    name: 'Python',
    extensions: ['.py'],
    compile: ['python3|python|py', '-E', '-s', '-m', 'py_compile', '{source}'],
    run: ['python3|python|py', '-E', '-s', '-B', '-X', 'utf8', '{source}'],
    timeMultiplier: 3,
    packages: ['python3'],
    install: 'Python 3 (the package python3, or from python.org)',
    blank: '',
    locate: ['-c', 'import sys; assert sys.version_info[0] > 2; print(sys.executable)'],
    imports: '^\\s*(?:from|import)\\s+([\\w., ]+)',
    outOfMemory: '^MemoryError',
  },
  {
    key: 'c',
    name: 'C',
    extensions: ['.c'],
    compile: gcc,
    run: ['./program'],
    windows: { compile: [...gcc, WINDOWS_STACK] },
    timeMultiplier: 1,
    packages: ['build-essential'],
    install: "gcc (the package build-essential, Xcode's command line tools, or MSYS2)",
    blank: C_BLANK,
    imports: C_INCLUDE,
  },
  {
    key: 'cpp',
    name: 'C++',
    extensions: ['.cpp', '.cc', '.cxx', '.c++'],
    compile: gxx,
    run: ['./program'],
    windows: { compile: [...gxx, WINDOWS_STACK] },
    timeMultiplier: 1,
    packages: ['build-essential'],
    install: "g++ (the package build-essential, Xcode's command line tools, or MSYS2)",
    blank: C_BLANK,
    imports: C_INCLUDE,
    outOfMemory: 'std::bad_alloc',
  },
  {
    key: 'java',
    name: 'Java',
    extensions: ['.java'],
    compile: [
      ...['javac', '-J-XX:+UseSerialGC', '-J-XX:TieredStopAtLevel=1', '-J-Xmx768m', '-proc:none'],
      ...['-encoding', 'UTF-8', '-cp', '.', '-d', '.', '{source}'],
    ],
    run: [
      ...['java', '-Xmx{heapMb}m', '-Xss64m', '-XX:+UseSerialGC', '-XX:NewRatio=7'],
      ...['-XX:ActiveProcessorCount=2', '-XX:-UsePerfData', '-Xlog:disable'],
      ...['-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8', '-Duser.language=en'],
      ...['-cp', '.', '{main}'],
    ],
    timeMultiplier: 2,
    packages: ['default-jdk-headless'],
    install: 'a JDK, 11 or later (the package default-jdk-headless, or from adoptium.net)',
    blank: 'class Blank { public static void main(String[] args) {} }\n',
    imports: '\\b([A-Z]\\w*)',
    outOfMemory: 'OutOfMemoryError: (Java heap|GC overhead|Requested array)',
    classes: true,
  },
];

export const isBundled = ({ run }: Language) =>
  run[0] === process.execPath && run[1] === permission;

const Changes = v.object({
  languages: v.optional(
    v.record(v.string(), v.union([v.literal(false), v.looseObject({})], 'must be a row, or false')),
    {},
  ),
});

/** The table as the course's `languages` leaves it: a row adds or changes one, and `false` drops it. */
export function languagesOf(outline: object): Language[] {
  const { languages: changes } = validate(Changes, outline, COURSE_FILE);
  const keys = new Set([...LANGUAGES.map(({ key }) => key), ...Object.keys(changes)]);
  return [...keys].flatMap((key) => {
    const known = LANGUAGES.find((language) => language.key === key);
    const change = Object.hasOwn(changes, key) ? changes[key] : undefined;
    if (change === false) return [];
    if (!change) return known ?? [];
    const { key: _, windows, ...row } = known ?? { key, name: key, windows: undefined };
    const kept = change.compile || change.run ? {} : { windows };
    const changed = { ...row, ...kept, ...change };
    return { key, ...validate(LanguageRow, changed, `${COURSE_FILE}, language ${key}`) };
  });
}

export function languageOf(languages: Language[], file: string): Language | undefined {
  return languages.find(({ extensions }) => extensions.includes(extname(file).toLowerCase()));
}
