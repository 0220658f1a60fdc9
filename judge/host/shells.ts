// How a word must be typed into a shell, so that the program receives it unchanged.

/** In single quotes, these reach the kit from every shell: see `withoutQuotes`. */
const WITH_DOLLAR = /^[\p{L}\d_+.:/#-]*\$[\p{L}\d_+.:/#$-]*$/u;
const PLAIN = /^([\w+./][\w+:./-]*|--?[a-z][a-z-]*)$/i;
/** What some shell still reads within double quotes. */
const LIVE_IN_DOUBLE_QUOTES = /^$|[$`"%!“”„]|\\(\\|$)/;
const PLACEHOLDER = /^<[\w-]+>$/;

/** As a Windows program splits its command line. */
const forProgram = (word: string) => `"${word.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`;
/** PowerShell takes curly quotes for straight ones. */
const forPowerShell = (word: string) => `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;

const QUOTING = {
  /** Also zsh, and Git Bash on Windows. */
  bash: (word: string) => `'${word.replaceAll("'", "'\\''")}'`,
  powershell: forPowerShell,
  /** The one that comes with Windows passes on an empty word or a `"` without quoting it. */
  'powershell-5': (word: string) =>
    forPowerShell(/^$|"|\s.*\\$/.test(word) ? forProgram(word) : word),
  /** Nothing escapes a `%` within quotes, and cmd does not know `\"`, so it must see no quote. */
  cmd: (word: string) => word.replace(/[^%]+|^$/g, forProgram).replace(/["%^&|<>()]/g, '^$&'),
};

export type Shell = keyof typeof QUOTING;

/** The shell that the kit was most likely started from. npm puts its own in between, so this goes by what is inherited. */
export function shellInUse(platform: string, env: NodeJS.ProcessEnv): Shell {
  if (platform !== 'win32') return env.PSModulePath ? 'powershell' : 'bash';
  if (env.MSYSTEM) return 'bash';
  // Windows sets this for every program, and PowerShell puts a folder of the user's before the rest.
  const [first] = (env.PSModulePath ?? '').split(';');
  if (/\\Program Files[^\\]*\\|\\system32\\|^$/i.test(first)) return 'cmd';
  return /\\WindowsPowerShell\\/i.test(first) ? 'powershell-5' : 'powershell';
}

/**
 * One word of a command. `<id>` stands for a word to fill in. A spelling that all shells agree on
 * comes first, since it survives a wrong guess, and a report that is read on another machine.
 */
export function shellWord(word: string, shell: Shell): string {
  // PowerShell keeps a bare `--` from a script, such as the one that starts npm.
  if (word === '--' && shell === 'bash') return word;
  if (PLAIN.test(word) || PLACEHOLDER.test(word)) return word;
  if (WITH_DOLLAR.test(word)) return `'${word}'`;
  return LIVE_IN_DOUBLE_QUOTES.test(word) ? QUOTING[shell](word) : `"${word}"`;
}

/** Only single quotes keep a `$` from bash and PowerShell, and cmd leaves them on the word. */
export function withoutQuotes(word: string): string {
  const inner = word.slice(1, -1);
  return word === `'${inner}'` && WITH_DOLLAR.test(inner) ? inner : word;
}
