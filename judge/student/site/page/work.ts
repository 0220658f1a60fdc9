// The learner's files: what they typed or loaded, over the starters, under the course's own files.
import { SOURCE_ENDINGS } from '../../../engine/submission/imports.js';
import { givenPath, type SiteExercise } from '../content.js';
import type { Texts } from '../messages.js';
import type { CourseStorage } from './storage.js';

export interface Backup {
  key: string;
  file: string;
  at: number;
  text: string;
}

export class Work {
  private readonly starters: Texts;
  private readonly given: Texts;

  constructor(
    private readonly storage: CourseStorage,
    private readonly exercises: SiteExercise[],
  ) {
    this.starters = new Map(exercises.map(({ id, starter }) => [`${id}.ts`, starter]));
    this.given = new Map(
      exercises.flatMap(({ id, given }) =>
        Object.entries(given).map(([file, text]) => [givenPath(id, file), text]),
      ),
    );
  }

  read(file: string): string | undefined {
    return this.given.get(file) ?? this.storage.get('file', file) ?? this.starters.get(file);
  }

  isGiven(file: string): boolean {
    return this.given.has(file);
  }

  /** Whether the course has this very file, as a starter or beside one. */
  isUntouched(file: string, text: string): boolean {
    return (
      text === this.starters.get(file) || this.exercises.some(({ given }) => given[file] === text)
    );
  }

  /** The exercise that a file is the answer to. */
  idOf(file: string): string | undefined {
    return this.exercises.find(({ id }) => SOURCE_ENDINGS.some((end) => id + end === file))?.id;
  }

  /** The learner's own files. An untouched starter is not one. */
  own(): string[] {
    return this.storage.names('file').filter((file) => !this.isGiven(file));
  }

  entryOf(id: string): string {
    const names = SOURCE_ENDINGS.map((ending) => id + ending);
    return names.find((file) => this.storage.get('file', file) !== undefined) ?? names[0];
  }

  /** Every file that an import can reach. */
  all(): Texts {
    const entries = this.exercises.map(({ id }) => this.entryOf(id));
    const names = [...entries, ...this.own(), ...this.given.keys()];
    return new Map(names.map((file) => [file, this.read(file) ?? '']));
  }

  /** `files`, and those of the learner's that they seem to import. It goes by the text, so that broken code has imports too. */
  withImports(files: string[]): Texts {
    const all = this.all();
    const stem = (path: string) => path.replace(/^.*\/|\.\w+$/g, '').toLowerCase();
    const found: Texts = new Map(files.map((file) => [file, all.get(file) ?? '']));
    for (const text of found.values()) {
      const wanted = Array.from(text.matchAll(/['"](\.\.?\/[^'"\n]+)['"]/g), ([, to]) => stem(to));
      for (const [file, other] of all)
        if (wanted.includes(stem(file)) && !this.isGiven(file)) found.set(file, other);
    }
    return found;
  }

  /** For typing, which the editor can undo. */
  save(file: string, text: string): void {
    this.storage.set('file', file, text === this.starters.get(file) ? undefined : text);
  }

  /**
   * Puts `text` in place of a file, or with none resets or deletes it. What it held is kept as a
   * backup. False, and nothing changes, if a browser that holds the file has no room for the backup.
   */
  replace(file: string, text?: string): boolean {
    const id = this.idOf(file);
    const old = id ? this.entryOf(id) : file;
    const before = this.storage.get('file', old);
    const isKept = this.backups().some((backup) => backup.file === old && backup.text === before);
    if (before && before !== text && !isKept) {
      const key = `${Math.max(Date.now(), (this.backups()[0]?.at ?? 0) + 1)}/${old}`;
      if (!this.storage.set('backup', key, before) && this.storage.trouble() === 'full') {
        this.forget(key);
        return false;
      }
    }
    if (text !== undefined) this.save(file, text);
    if (text === undefined || old !== file) this.storage.set('file', old, undefined);
    if (id && before !== text) this.storage.set('result', id, undefined);
    return true;
  }

  /** The newest first. */
  backups(): Backup[] {
    return this.storage
      .names('backup')
      .map((key) => ({
        key,
        file: key.slice(key.indexOf('/') + 1),
        at: Number.parseInt(key, 10),
        text: this.storage.get('backup', key) ?? '',
      }))
      .sort((a, b) => b.at - a.at);
  }

  forget(backupKey: string): void {
    this.storage.set('backup', backupKey, undefined);
  }
}
