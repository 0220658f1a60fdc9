import chalk, { Chalk, type ChalkInstance } from 'chalk';

/** Colour for stdout. Keep to red, green, blue, magenta and bold, which read on any theme. */
export const colour: ChalkInstance = process.env.NO_COLOR ? new Chalk({ level: 0 }) : chalk;
export const noColour: ChalkInstance = new Chalk({ level: 0 });

export function terminalWidth(): number {
  return Math.max(40, Math.min(process.stdout.columns || 80, 100));
}

/** Breaks plain text between words. A word longer than a line is left whole, so it can be copied. */
export function wrap(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines: string[] = [];
    // A command in backticks counts as one word.
    for (const word of paragraph.match(/ *(?:`[^`]*`|[^ ])+/g) ?? ['']) {
      const last = lines.length - 1;
      if (last >= 0 && lines[last].length + word.length <= width) lines[last] += word;
      else lines.push(last < 0 ? word : word.trimStart());
    }
    return lines;
  });
}
