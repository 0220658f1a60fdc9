// Work as it leaves the browser and comes back: a zip, or loose files.
import { strToU8, unzipSync, zipSync } from 'fflate';
import { SOURCE_ENDINGS, SUBMISSION_LIMITS } from '../../../engine/submission/imports.js';
import { decodeSource } from '../../../engine/submission/source.js';
import type { InputFile, Texts } from '../messages.js';

const ENDINGS = [...SOURCE_ENDINGS, '.json'];
const IGNORED = /(^|\/)(\.[^/]*|__MACOSX|node_modules)(\/|$)|\/$/;
const { fileBytes, totalBytes, files: mostFiles } = SUBMISSION_LIMITS;

export function zipOf(files: Texts): Uint8Array {
  return zipSync(Object.fromEntries([...files].map(([name, text]) => [name, strToU8(text)])));
}

export const isSourceName = (name: string) =>
  ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));

/** As the judge spells it, where the name is an exercise's. A browser adds " (1)" to a second download. */
function exerciseFile(name: string, ids: string[]): string | undefined {
  const plain = name.toLowerCase().replace(/ ?\(\d+\)(?=\.\w+$)/, '');
  return ids.some((id) => SOURCE_ENDINGS.some((end) => id + end === plain)) ? plain : undefined;
}

/** The folder of a zip that holds the work: the one with most answers, and of those the outermost. */
function workFolder(paths: string[], ids: string[]): string {
  const folders = paths
    .filter((path) => exerciseFile(path.replace(/^.*\//, ''), ids))
    .map((path) => path.replace(/[^/]*$/, ''));
  // A zip of a whole clone holds the references too.
  const own = folders.filter((folder) => !/(^|\/)solutions\/$/.test(folder));
  const answersIn = (folder: string) => own.filter((other) => other === folder).length;
  return own.toSorted((a, b) => answersIn(b) - answersIn(a) || a.length - b.length)[0] ?? '';
}

function unzip(zip: Uint8Array, ids: string[], fits: (name: string, size: number) => boolean) {
  const pathOf = (name: string) => name.replaceAll('\\', '/').replace(/^\.?\//, '');
  const paths: string[] = [];
  unzipSync(zip, { filter: ({ name }) => paths.push(pathOf(name)) < 0 });
  const folder = workFolder(
    paths.filter((path) => !IGNORED.test(path)),
    ids,
  );
  const inner = (name: string) => pathOf(name).slice(folder.length);
  const entries = unzipSync(zip, {
    filter: ({ name, originalSize }) =>
      pathOf(name).startsWith(folder) &&
      !IGNORED.test(pathOf(name)) &&
      fits(inner(name), originalSize),
  });
  return Object.entries(entries).map(([name, bytes]) => ({ name: inner(name), bytes }));
}

/** The source files among what was chosen, and a sentence about each thing that was left out. */
export function readChosen(chosen: InputFile[], ids: string[]): { files: Texts; left: string[] } {
  const files: Texts = new Map();
  const left: string[] = [];
  let [count, total] = [0, 0];
  function fits(name: string, size: number): boolean {
    let why = '';
    if (!isSourceName(name)) why = 'it is not TypeScript, JavaScript or JSON';
    else if (size > fileBytes) why = `it is over ${fileBytes / 2 ** 20} MB`;
    else if (count >= mostFiles || total + size > totalBytes)
      why = `the limit is ${mostFiles} files and ${totalBytes / 2 ** 20} MB`;
    else [count, total] = [count + 1, total + size];
    if (why) left.push(`${name} was left out: ${why}.`);
    return !why;
  }
  for (const file of chosen) {
    let found: InputFile[] = [];
    try {
      if (/\.zip$/i.test(file.name)) found = unzip(file.bytes, ids, fits);
      else if (fits(file.name, file.bytes.length)) found = [file];
    } catch {
      left.push(`${file.name} is damaged, or is not a zip. Download it again.`);
    }
    for (const { name, bytes } of found)
      files.set(exerciseFile(name, ids) ?? name, decodeSource(bytes).replace(/\r\n?/g, '\n'));
  }
  return { files, left };
}
