// Which of several files of one name is the learner's answer.
import { type Folder, fold } from './folder.js';

const COMPILER_MARK = /^\/\/# sourceMappingURL=|\(exports, "__esModule"|\b__toCommonJS\(/m;
/** Of a compiled file's pairs of words, at least this share is in its source, even an edited one. */
const SHARED = 0.7;

const wordsOf = (text: string) => text.match(/\w+/g) ?? [];
const pairsOf = (text: string) => wordsOf(text).map((word, i, all) => `${word} ${all[i + 1]}`);
const isTypeScript = (file: string) => /ts$/i.test(file);

function isCompiledFrom(script: string, source: string): boolean {
  const [pairs, known] = [pairsOf(script), new Set(pairsOf(source))];
  const shared = pairs.filter((pair) => known.has(pair)).length;
  return COMPILER_MARK.test(script) || shared >= SHARED * pairs.length;
}

/** Whether nobody wrote in it: an editor may still have changed its spaces, quotes or line ends. */
export function isUntouched({ textOf, starterOf }: Folder, file: string): boolean {
  const bare = (code = '') => code.replace(/[\s;,'"]/g, '');
  const id = fold(file).replace(/.*\/|\.[^.]*$/g, '');
  return ['', bare(starterOf(id))].includes(bare(textOf(file)));
}

/** Leaves out untouched starters, and what a compiler made. More than one left is a conflict. */
export function withoutRivals(
  folder: Folder,
  files: string[],
): { files: string[]; notes: string[] } {
  if (files.length < 2) return { files, notes: [] };
  const written = files.filter((file) => !isUntouched(folder, file));
  if (written.length === 0) return { files: files.slice(-1), notes: [] };
  const source = written.find(isTypeScript);
  const compiled = written.filter(
    (file) =>
      source && !isTypeScript(file) && isCompiledFrom(folder.textOf(file), folder.textOf(source)),
  );
  return {
    files: written.filter((file) => !compiled.includes(file)),
    notes: compiled.map(
      (file) =>
        `${source} was judged, and not ${file}, which seems to be compiled from it. If ${file} is the answer, delete ${source}.`,
    ),
  };
}
