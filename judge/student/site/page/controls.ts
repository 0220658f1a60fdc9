// What opens and closes: the list, the two panels under the editor, and the dialogs.
import { tag } from '../../../views/pictures/web/markup.js';
import { byId, fill, onAction } from './dom.js';
import { button } from './layout.js';

const PANELS = ['verdict', 'own'];

export function showPanel(wanted: string): void {
  for (const panel of PANELS) {
    byId(panel).hidden = panel !== wanted;
    byId(`${panel}-tab`).ariaSelected = String(panel === wanted);
    byId(`${panel}-tab`).tabIndex = panel === wanted ? 0 : -1;
  }
}

/** On a wide screen the list is always there. */
export function showList(open: boolean): void {
  byId('menu').ariaExpanded = String(open);
  byId('list').classList.toggle('open', open);
  if (open) byId('list').querySelector<HTMLElement>('[aria-current]')?.focus();
}

/** A line under the header. With no text it goes. */
export function say(notice?: string): void {
  const dismiss = button({ class: 'quiet', 'data-dismiss': '' }, 'Dismiss');
  fill('notice', notice && tag('p', {}, tag('span', {}, notice), dismiss));
}

export function setUpControls(playground?: string): void {
  const steps = byId<HTMLDialogElement>('steps');
  onAction('panel', showPanel);
  onAction('dismiss', () => say());
  onAction('choose', (field) => byId(field).click());
  onAction('close', (dialog) => byId<HTMLDialogElement>(dialog).close());
  onAction('steps', (address) => {
    fill('steps-body', tag('iframe', { src: playground + address, title: 'The steps' }));
    steps.showModal();
    const frame = steps.querySelector('iframe');
    frame?.addEventListener('load', () => frame.focus());
  });
  // Keys that are pressed in the playground do not reach this page, so it passes Escape on.
  addEventListener('message', ({ data }) => data === 'escape' && steps.close());
  steps.onclose = () => fill('steps-body');

  byId('panels').onkeydown = ({ key }) => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const other = PANELS.find((panel) => byId(panel).hidden) ?? PANELS[0];
    showPanel(other);
    byId(`${other}-tab`).focus();
  };
  document.addEventListener('click', ({ target }) =>
    showList(byId('menu').contains(target as Node) && byId('menu').ariaExpanded !== 'true'),
  );
  byId('list').onkeydown = ({ key }) => {
    if (key !== 'Escape') return;
    showList(false);
    byId('menu').focus();
  };
}
