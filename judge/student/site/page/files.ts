// "My files": work goes out as a zip and comes back, and backups are restored.
import { count } from '../../../engine/values/literal.js';
import { type Content, tag } from '../../../views/pictures/web/markup.js';
import { isSourceName, readChosen, zipOf } from './archive.js';
import { byId, download, fill, onAction, takeFiles } from './dom.js';
import { button } from './layout.js';
import type { Work } from './work.js';

export const NO_ROOM =
  'Nothing was changed, because this browser has no room for a backup. Delete old backups under My files.';

function filesMarkup(work: Work, said: string[]): Content {
  const act = (action: string, value: string, name: string, what: string) =>
    button({ class: 'quiet', [`data-${action}`]: value, 'aria-label': `${name} ${what}` }, name);
  const files = work
    .own()
    .map((file) =>
      tag(
        'li',
        {},
        tag('code', {}, file),
        act('open', file, 'Open', file),
        act('remove', file, 'Delete', file),
      ),
    );
  const backups = work.backups().map(({ key, file, at, text }) => {
    const when = `${new Date(at).toLocaleString()}, ${count(text.split('\n').length, 'line')}`;
    return tag(
      'li',
      {},
      tag('span', {}, tag('code', {}, file), tag('small', {}, ` ${when}`)),
      act('restore', key, 'Restore', `${file} of ${when}`),
      act('forget', key, 'Delete', `the backup of ${file} of ${when}`),
    );
  });
  const list = (items: Content[], none: string) =>
    items.length > 0 ? tag('ul', {}, items) : tag('p', { class: 'soft' }, none);
  return [
    tag(
      'p',
      {},
      'Your work is kept in this browser only. Download it to hand it in, to keep it safe, or to move it to another computer.',
    ),
    tag(
      'p',
      { class: 'actions' },
      button({ 'data-choose': 'load' }, 'Load a zip or files…'),
      button({ 'data-create': '' }, 'New file…'),
    ),
    tag(
      'div',
      { id: 'files-said', tabindex: -1 },
      said.map((line) => tag('p', { class: 'callout' }, line)),
    ),
    tag('h3', {}, 'Files'),
    list(files, 'You have not changed any file yet.'),
    tag('h3', {}, 'Backups'),
    list(backups, 'A backup is made whenever a file is reset, replaced or deleted.'),
  ];
}

interface Page {
  /** Files have changed. */
  refresh(): void;
  open(file: string): void;
  say(notice: string): void;
}

export function setUpFiles(work: Work, ids: string[], page: Page): void {
  const dialog = byId<HTMLDialogElement>('files');
  function show(...said: string[]): void {
    page.refresh();
    fill('files-body', filesMarkup(work, said));
    if (!dialog.open) dialog.showModal();
    if (said.length > 0) byId('files-said').focus();
  }
  function open(file: string): void {
    dialog.close();
    page.open(file);
  }

  onAction('files', () => show());
  onAction('open', open);
  onAction('download', () => {
    if (work.own().length === 0)
      page.say('There is nothing to download yet. Write some code first.');
    else download('my-work.zip', zipOf(work.withImports(work.own())));
  });
  onAction('remove', (file) =>
    show(work.replace(file) ? `${file} was deleted, and is kept as a backup.` : NO_ROOM),
  );
  onAction('restore', (key) => {
    const { file = '', text } = work.backups().find((backup) => backup.key === key) ?? {};
    if (text === undefined) show('That backup was deleted in another tab.');
    else show(work.replace(file, text) ? `${file} was restored.` : NO_ROOM);
  });
  onAction('forget', (key) => {
    if (!confirm('Delete this backup for good?')) return;
    work.forget(key);
    show('The backup was deleted.');
  });
  onAction('create', () => {
    const typed = prompt('Name the new file. Your other files can import it.', 'shared.ts')?.trim();
    if (!typed) return;
    const file = isSourceName(typed) ? typed : `${typed}.ts`;
    const stem = (name: string) => name.toLowerCase().replace(/^exercises\/[^/]+\/|\.\w+$/g, '');
    const twin = [...work.all().keys()].find((other) => stem(other) === stem(file));
    if (twin) return show(`There is a ${twin} already. Choose another name.`);
    if (!/^[\p{L}\d_][\p{L}\d_.-]{0,80}$/u.test(file))
      return show(`"${typed}" cannot be a file's name. Use letters, digits, "-" and "_".`);
    work.save(file, '');
    open(file);
  });
  byId('load').onchange = async () => {
    const { files, left } = readChosen(await takeFiles(byId('load')), ids);
    const loaded: string[] = [];
    // Of two answers to one exercise, the TypeScript comes last, so the other becomes its backup.
    const isTs = (file: string) => Number(file.endsWith('.ts'));
    for (const [file, text] of [...files].sort(([a], [b]) => isTs(a) - isTs(b))) {
      if (work.isGiven(file) || work.isUntouched(file, text)) continue;
      if (work.replace(file, text)) loaded.push(file);
      else
        left.unshift(
          `${file} was left out: there is no room for a backup of the one that is here.`,
        );
    }
    const done = `Loaded ${loaded.join(', ')}. What they replaced is kept as a backup.`;
    const more = left.length > 5 ? [`${count(left.length - 5, 'more file')} did not load.`] : [];
    show(loaded.length > 0 ? done : 'No work was found to load.', ...left.slice(0, 5), ...more);
  };
}
