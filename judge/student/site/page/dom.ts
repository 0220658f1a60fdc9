import { type Content, htmlOf } from '../../../views/pictures/web/markup.js';
import type { InputFile } from '../messages.js';

export const byId = <T extends HTMLElement = HTMLElement>(id: string) =>
  document.getElementById(id) as T;

/** `Content` escapes every plain string, so a learner's text stays text. */
export function fill(id: string, ...content: Content[]): void {
  byId(id).innerHTML = htmlOf(content);
}

/** Handles the clicks on whatever has `data-<action>`, now or later, and gives that attribute's value. */
export function onAction(action: string, handle: (value: string) => void): void {
  document.addEventListener('click', ({ target }) => {
    const value = (target as Element).closest(`[data-${action}]`)?.getAttribute(`data-${action}`);
    if (typeof value === 'string') handle(value);
  });
}

/** A page on disk may not fetch its neighbours, but it may run them. Each leaves its value on its element. */
export function loadData<T>(address: string): Promise<T> {
  const script: HTMLScriptElement & { data?: T } = document.createElement('script');
  return new Promise<T>((resolve, reject) => {
    const settle = () =>
      script.data
        ? resolve(script.data)
        : reject(
            new Error(
              `${address} could not be loaded. If you are online, the site may have been updated: reload the page.`,
            ),
          );
    document.head.append(Object.assign(script, { src: address, onload: settle, onerror: settle }));
  }).finally(() => script.remove());
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(
    new Blob([bytes as BlobPart], { type: 'application/octet-stream' }),
  );
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Empties the field, so that choosing the same file again counts as a change. */
export async function takeFiles(field: HTMLInputElement): Promise<InputFile[]> {
  const files = await Promise.all(
    Array.from(field.files ?? [], async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
  field.value = '';
  return files;
}
