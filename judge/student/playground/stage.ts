import type { Step } from '../../engine/authoring/trace.js';
import { figuresMarkup } from '../../views/pictures/web/figures.js';

const SMALLEST = 11;

export const byId = (id: string) => document.getElementById(id) as HTMLInputElement;

function write({ title, note, figures }: Step, size: number): void {
  byId('stage').style.fontSize = `${size}px`;
  byId('title').textContent = title;
  byId('note').textContent = note;
  byId('stage').innerHTML = figuresMarkup(figures).html;
}

function isCramped(stage: HTMLElement): boolean {
  const all = (selector: string) => [...stage.querySelectorAll(selector)];
  return (
    stage.scrollHeight > stage.clientHeight + 1 ||
    all('figure').some((figure) => figure.scrollWidth > figure.clientWidth + 1) ||
    all('.slot').some((slot) => 1.5 * slot.clientHeight < (slot.parentElement?.clientHeight ?? 0))
  );
}

/** Steps with the same kinds of figure share a type size, so that a walk does not jump about. */
function kindsOf({ figures }: Step): string {
  return String(figures.flat().map(({ kind }) => kind));
}

/** For each step, the largest type size at which nothing has to scroll, and no strip wraps. */
export function fittingSizes(steps: Step[]): number[] {
  const stage = byId('stage');
  const textSize = Number.parseFloat(getComputedStyle(document.body).fontSize);
  const largest = Math.min(2.2 * textSize, stage.clientWidth / 18);
  const sizes = new Map<string, number>();
  for (const step of steps) {
    let size = sizes.get(kindsOf(step)) ?? largest;
    write(step, size);
    while (size > SMALLEST && isCramped(stage)) {
      size *= 0.95;
      stage.style.fontSize = `${size}px`;
    }
    sizes.set(kindsOf(step), size);
  }
  return steps.map((step) => sizes.get(kindsOf(step)) ?? largest);
}

function placesIn(stage: HTMLElement): Map<string | null, { element: Element; box: DOMRect }> {
  return new Map(
    Array.from(stage.querySelectorAll('[data-key]'), (element) => [
      element.getAttribute('data-key'),
      { element, box: element.getBoundingClientRect() },
    ]),
  );
}

/** Draws a step. With `glide`, whatever has a key moves there from where it stood. */
export function showStep(step: Step, size: number, glide: boolean): void {
  const stage = byId('stage');
  const before = placesIn(stage);
  write(step, size);
  if (!glide || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  for (const [key, { element, box }] of placesIn(stage)) {
    const from = before.get(key)?.box;
    if (!from) continue;
    // Inside a drawing, distances are in its own units. A table's rows move only up and down.
    const scale = element instanceof SVGGraphicsElement ? (element.getScreenCTM()?.a ?? 1) : 1;
    const across = element instanceof HTMLTableRowElement ? 0 : (from.x - box.x) / scale;
    const start = `translate(${across}px, ${(from.y - box.y) / scale}px)`;
    element.animate({ transform: [start, 'none'] }, { duration: 450, easing: 'ease-in-out' });
  }
}
