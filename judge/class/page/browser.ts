// What class.html does in the browser: search, sort, and open a student.
import { htmlOf, tag } from '../../views/pictures/web/markup.js';
import type { Details } from './details.js';

const one = <T extends Element>(selector: string) => document.querySelector(selector) as T;
const body = one<HTMLTableSectionElement>('#students tbody');
const search = one<HTMLInputElement>('#students input');
const dialog = one<HTMLDialogElement>('dialog');
const rows = [...body.rows];

const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const textsOf = (row: HTMLTableRowElement) => [...row.cells].map((cell) => cell.textContent ?? '');
let searched: string[] | undefined;

search.addEventListener('input', () => {
  searched ??= rows.map((row) => {
    const [name, id, ...rest] = textsOf(row);
    return folded(`${name} ${id} ${rest.at(-1)}`);
  });
  const words = folded(search.value)
    .split(/[\s,]+/)
    .filter(Boolean);
  const phrase = words.join(' ');
  // The words may come in any order, unless someone has them in this one.
  const isPhrase = searched.some((text) => text.includes(phrase));
  for (const [i, text] of searched.entries())
    rows[i].hidden = !(isPhrase ? [phrase] : words).every((word) => text.includes(word));
  const shown = rows.filter(({ hidden }) => !hidden).length;
  one('#students output').textContent = phrase && `${shown} of ${rows.length}`;
});

const headings = [...document.querySelectorAll('#students thead th')];
for (const [column, heading] of headings.entries()) {
  heading.addEventListener('click', () => {
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of headings) other.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const valueIn = (text: string) => (text === '–' ? -1 : Number(text));
    const order = heading.classList.contains('text')
      ? compare
      : (a: string, b: string) => valueIn(a) - valueIn(b);
    const keyed = rows.map((row) => ({ row, key: row.cells[column].textContent ?? '' }));
    body.append(...keyed.sort((a, b) => sign * order(a.key, b.key)).map(({ row }) => row));
  });
}

function detailsHtml({ name, id, mark, sentences, reports, files }: Details): string {
  const code = files.map(({ path, text, marked }) => {
    const lines = text.trimEnd().split('\n');
    const items = lines.map((line, i) =>
      tag('li', { class: marked.includes(i + 1) && 'marked' }, line),
    );
    return [tag('h3', {}, path), tag('ol', { class: 'code' }, items)];
  });
  const close = tag('form', { method: 'dialog' }, tag('button', {}, 'Close'));
  return htmlOf([
    tag('div', { class: 'bar' }, tag('h2', { id: 'who' }, name, ' ', tag('small', {}, id)), close),
    tag('div', { class: 'beside' }, [
      tag('div', { tabindex: 0 }, [
        tag('h3', {}, mark),
        sentences.map((sentence) => tag('p', {}, sentence)),
        reports.map(({ text, passed }) =>
          tag('pre', { class: passed ? 'passed' : 'failed' }, text),
        ),
      ]),
      tag(
        'div',
        { tabindex: 0 },
        code.length > 0 ? code : tag('p', { class: 'soft' }, 'No code of their own was judged.'),
      ),
    ]),
  ]);
}

function showStudent(): void {
  const json = document.getElementById(location.hash.replace('#student-', 'details-'))?.textContent;
  if (json) dialog.innerHTML = detailsHtml(JSON.parse(json));
  if (json && !dialog.open) dialog.showModal();
  if (!json) dialog.close();
}

addEventListener('hashchange', showStudent);
dialog.addEventListener('close', () => {
  if (!dialog.open) history.replaceState(null, '', location.href.replace(/#.*/, ''));
});
showStudent();
