import { existsSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { kitRoot } from './kit.js';
import { shellInUse, shellWord, withoutQuotes } from './shells.js';

/** A path as the user would type it from the current folder. Every shell takes forward slashes. */
export function displayPath(path: string): string {
  const near = relative(process.cwd(), path) || '.';
  const far = near.startsWith(`..${sep}..`) || (near.startsWith('..') && isAbsolute(path));
  return (far ? path : near).replaceAll(sep, '/');
}

const onWindows = process.platform === 'win32';

function launcher(): string[] {
  if (relative(process.cwd(), kitRoot) === '') {
    // PowerShell may refuse to run npm's script, and npm has cmd read every word a second time.
    const typedHere = relative(process.env.INIT_CWD ?? '.', kitRoot) === '';
    return onWindows && typedHere ? ['node', 'bin/bwt-kit.js'] : ['npm', 'start', '--'];
  }
  const local = existsSync(join('node_modules', 'bwt-kit'));
  if (local || process.env.npm_command === 'exec') return ['npx', 'bwt-kit'];
  if (kitRoot.split(sep).includes('node_modules')) return ['bwt-kit'];
  return ['node', displayPath(join(kitRoot, 'bin', 'bwt-kit.js'))];
}

/** One of our commands, spelt as this user can type it. `<id>` stands for a word to fill in. */
export function command(...words: string[]): string {
  const [option, equals] = [
    process.argv.indexOf('--course'),
    process.argv.find((arg) => arg.startsWith('--course=')),
  ];
  const course = option >= 0 ? process.argv.slice(option, option + 2) : equals ? [equals] : [];
  const all = [...launcher(), ...course, ...words];
  const shell = shellInUse(process.platform, process.env);
  const typed = all.at(-1) === '--' ? all.slice(0, -1) : all;
  return typed.map((word) => shellWord(word, shell)).join(' ');
}

/** The words of a command that `command` spelt, as they were meant. */
export const asMeant = (words: string[]) => (onWindows ? words.map(withoutQuotes) : words);
