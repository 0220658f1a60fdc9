import { posix } from 'node:path';
import type { PackageFiles } from './package-files.js';
import type { Problem } from './problem.js';

const SYMBOLS: Record<string, string> = {
  ...{ le: '≤', leq: '≤', ge: '≥', geq: '≥', ne: '≠', neq: '≠', cdot: '·', times: '×' },
  ...{ dots: '…', ldots: '…', cdots: '…', pm: '±', to: '→', in: '∈', lt: '<', gt: '>' },
};
const ARGUMENT = '\\{((?:[^{}]|\\{[^{}]*\\})*)\\}';
const command = (names: string) =>
  new RegExp(`\\\\(?:${names})\\*?(?:\\[[^\\]]*\\])?${ARGUMENT}`, 'g');

function table(rows: string): string {
  const cells = rows
    .replace(/\\(hline|toprule|midrule|bottomrule)/g, '')
    .split('\\\\')
    .filter((row) => row.trim())
    .map((row) =>
      row.split(/(?<!\\)&/).map((cell) => cell.trim().replace(/\s+/g, ' ').replaceAll('|', '\\|')),
    );
  cells.splice(
    1,
    0,
    (cells[0] ?? []).map(() => '---'),
  );
  return `\n\n${cells.map((row) => `| ${row.join(' | ')} |`).join('\n')}\n\n`;
}

/** The LaTeX that most statements keep to. What it does not know stays as it is. */
export function markdownOf(latex: string): string {
  const parts = latex.split(
    /\\begin\{(?:verbatim|lstlisting)\}\n?(.*?)\n?\\end\{(?:verbatim|lstlisting)\}/s,
  );
  const prose = (text: string) =>
    text
      .replace(/(?<!\\)%.*/g, '')
      .replace(/^[ \t]+/gm, '')
      .replace(command('problemname|label'), '')
      .replace(command('(?:sub)*section'), '\n## $1\n')
      .replace(command('footnote'), ' ($1)')
      .replace(/\\frac\{([\w.]+)\}\{([\w.]+)\}/g, '$1/$2')
      .replace(command('texttt'), '`$1`')
      .replace(command('textbf'), '**$1**')
      .replace(command('emph|textit|caption'), '*$1*')
      .replace(command('includegraphics'), '![]($1)')
      .replace(/\\illustration\{[^}]*\}\{([^}]*)\}\{([^}]*)\}/g, '![$2]($1)')
      .replace(command('text|mathrm|url'), '$1')
      .replace(
        new RegExp(`\\\\begin\\{tabular\\}\\s*${ARGUMENT}(.*?)\\\\end\\{tabular\\}`, 'gs'),
        (_, __, rows) => table(rows),
      )
      .replace(
        /\\(begin|end)\{(itemize|enumerate|center|figure|table)\}(\[\w*!?\w*\])?|\\(noindent|centering)\b/g,
        '',
      )
      .replace(/\\item\b\s*/g, '- ')
      .replace(/\\([a-z]+)/g, (all, name) => (Object.hasOwn(SYMBOLS, name) ? SYMBOLS[name] : all))
      .replace(/(?<!\\)(\$\$?)((?:\\.|[^$\\])+)\1/gs, (all, _, math) =>
        math.includes('\\')
          ? all
          : math.replace(/([_^])\{(\w+)\}/g, '$1$2').replace(/[*<]/g, '\\$&'),
      )
      .replace(/``|''/g, '"')
      .replace(/~|\\[, ]/g, ' ');
  return parts
    .map((part, i) => (i % 2 === 0 ? prose(part) : `\n\`\`\`\n${part}\n\`\`\`\n`))
    .join('')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** English if it is there, and Markdown before LaTeX before PDF. */
export function readStatement(
  files: PackageFiles,
  folder: string,
  notes: string[],
): Pick<Problem, 'title' | 'statement' | 'pages'> {
  const all = files.list(folder).filter((file) => !files.isFolder(file));
  const named = /^(problem|statement|readme)(\.[\w-]+)?\.(md|tex|txt|pdf)$/i;
  const rank = (file: string) =>
    (/\.(?!en\b)[\w-]+\.\w+$/.test(file) ? 4 : 0) +
    ['.md', '.tex', '.txt', '.pdf'].indexOf(posix.extname(file).toLowerCase());
  const [file] = all
    .filter((each) => named.test(posix.basename(each)))
    .sort((a, b) => rank(a) - rank(b));
  const pages: Problem['pages'] = new Map();
  if (!file) {
    notes.push('There is no statement. Write the task into README.md.');
    return { statement: 'The program reads standard input, and prints its answer.', pages };
  }
  if (/\.pdf$/i.test(file))
    return {
      statement: 'The task is in [problem.pdf](problem.pdf).',
      pages: pages.set('problem.pdf', files.reader(file)),
    };

  const text = files
    .text(file)
    .replace(/\\constant\{([\w.]+)\}/g, (all, name) => files.constants.get(name) ?? all);
  const isLatex = /\.tex$/i.test(file);
  if (isLatex) notes.push(`The statement was converted from ${file}. Read it through.`);
  const heading = isLatex ? /(?:plainproblemname:\s*(.+)|\\problemname\{(.+)\})/ : /^\s*# +(.+)/;
  const [line = '', plain, title = plain] = heading.exec(text) ?? [];
  let statement = isLatex
    ? markdownOf(text)
    : text
        .slice(line.length)
        .replace(/\{\{(next|remaining)samples?\}\}/g, '')
        .trim();
  for (const picture of all.filter((each) => /\.(png|jpe?g|svg|gif|pdf)$/i.test(each))) {
    const { name, base } = posix.parse(picture);
    statement = statement.replaceAll(`](${name})`, () => `](${base})`);
    if (statement.includes(base)) pages.set(base, files.reader(picture));
  }
  return { title, statement, pages };
}
