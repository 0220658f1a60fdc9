// npm run bench [-- name…] [file…]. Files are for the compression benchmark, and imply it.
// `explanations` may be given a folder of wrong programs, and --show.
import { statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';

const BENCHMARKS: Record<string, (files: string[]) => Promise<void>> = {
  compression: async (files) => (await import('./compression.js')).benchCompression(files),
  check: async () => (await import('./check.js')).benchCheck(),
  watch: async () => (await import('./watch.js')).benchWatch(),
  explanations: async () => (await import('./explanations.js')).benchExplanations(folder, shown),
  library: async () => (await import('./library.js')).benchLibrary(),
  site: async () => (await import('./site.js')).benchSite(),
  programs: async () => (await import('./programs.js')).benchPrograms(),
  class: async () => (await import('./class.js')).benchClass(),
  download: async () => (await import('./download.js')).benchDownload(),
};

const shown = process.argv.includes('--show');
const words = process.argv.slice(2).filter((word) => word !== '--show');
const names = Object.keys(BENCHMARKS);
// npm runs a script from the package's folder, and says where the user was.
const paths = words
  .filter((word) => !names.includes(word))
  .map((word) => resolve(process.env.INIT_CWD ?? '.', word));
const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory();
const folder = words.includes('explanations') ? paths.find(isFolder) : undefined;
const files = paths.filter((path) => path !== folder);
const absent = files.find((file) => !statSync(file, { throwIfNoEntry: false })?.isFile());
if (absent) {
  console.error(
    `There is no file ${absent}. Give files to compress, or any of: ${names.join(', ')}.`,
  );
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of names) {
  const wanted =
    words.length === 0 || words.includes(name) || (name === 'compression' && files.length > 0);
  if (wanted) await BENCHMARKS[name](files);
}
