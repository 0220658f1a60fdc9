// The editor with its tabs, over the learner's files.
import type { Location } from '../../../engine/result.js';
import { htmlOf } from '../../../views/pictures/web/markup.js';
import { givenPath, type SiteExercise } from '../content.js';
import type { Job } from '../messages.js';
import { byId, onAction } from './dom.js';
import { Editor } from './editor.js';
import { button } from './layout.js';
import type { Work } from './work.js';

export class EditorPane {
  private readonly editor: Editor;
  private exercise?: SiteExercise;
  private suspect?: Location & { reason?: string };
  private tabs = '';

  constructor(
    private readonly work: Work,
    onSaved: () => void,
  ) {
    this.editor = new Editor(byId('editor'), (file, text) => {
      work.save(file, text);
      if (file === this.suspect?.file) this.suspect = undefined;
      this.showTabs();
      onSaved();
    });
    onAction('edit', (file) => this.edit(file || this.file));
    onAction('goto', (json) => {
      const place = JSON.parse(json);
      this.edit(place.file, place);
    });
  }

  /** The file that is showing. */
  get file(): string {
    return this.editor.file;
  }

  job(): Job {
    const id = this.exercise?.id ?? '';
    return { id, entry: this.work.entryOf(id), files: this.work.all() };
  }

  open(exercise: SiteExercise): void {
    [this.exercise, this.suspect] = [exercise, undefined];
    this.show(this.work.entryOf(exercise.id));
  }

  edit(file: string, at?: Location): void {
    this.show(file);
    this.editor.focus(at);
  }

  /** Catches up with a change that was made outside the editor. */
  refresh(): void {
    this.show(this.file);
  }

  /** Marks a line, if it still reads as it did when it was judged. */
  mark(suspect?: Location & { reason?: string }): void {
    this.suspect = suspect;
    const { file, line = 0, source = '', reason } = suspect ?? {};
    const now = this.work.read(this.file)?.split('\n')[line - 1];
    this.editor.mark(file === this.file && now?.startsWith(source) ? line : undefined, reason);
  }

  private show(wanted: string): void {
    const { work } = this;
    const { entry, files } = this.job();
    const file = files.has(wanted) ? wanted : entry;
    const isOther = file !== this.file;
    this.editor.show(file, files.get(file) ?? '', work.isGiven(file));
    if (isOther) this.mark(this.suspect);
    byId('reset').hidden = !work.idOf(file);
    this.showTabs();
  }

  private showTabs(): void {
    const { id = '', given = {} } = this.exercise ?? {};
    const imported = this.work.withImports([this.work.entryOf(id)]).keys();
    const tabs = [
      ...new Set([
        ...imported,
        ...Object.keys(given).map((file) => givenPath(id, file)),
        this.file,
      ]),
    ].map((file) =>
      button(
        { 'data-edit': file, role: 'tab', 'aria-selected': String(file === this.file) },
        this.work.isGiven(file) ? `${file.split('/').slice(2).join('/')} (read only)` : file,
      ),
    );
    if (htmlOf(tabs) === this.tabs) return;
    this.tabs = htmlOf(tabs);
    byId('tabs').innerHTML = this.tabs;
  }
}
