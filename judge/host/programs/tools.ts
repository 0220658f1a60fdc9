import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { SetupError } from '../../engine/errors.js';
import type { Language } from '../../engine/programs/language.js';

const ENDING = process.platform === 'win32' ? '.exe' : '';

function isRunnable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function candidates(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  const paths = isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name + ENDING));
  return paths.filter(isRunnable);
}

const located = new Map<string, string>();

async function locate(path: string, args: string[]): Promise<string | undefined> {
  const real = await new Promise<string>((resolve) =>
    execFile(path, args, { timeout: 60_000, windowsHide: true }, (error, output) =>
      resolve(error ? '' : output.trim()),
    ),
  );
  if (isRunnable(real)) located.set(path, real);
  return located.get(path);
}

export function installAdvice({ install, compile, run }: Language): string {
  return `Install ${install ?? (compile ?? run)[0].split('|')[0]}, and judge again.`;
}

/** The path of the first of `names`, as in "gcc|cc", that this machine has. */
export async function findTool(names: string, language: Language): Promise<string> {
  for (const path of names.split('|').flatMap(candidates)) {
    const real = language.locate
      ? (located.get(path) ?? (await locate(path, language.locate)))
      : path;
    if (real) return real;
  }
  throw new SetupError(
    `${language.name} needs \`${names.split('|')[0]}\`, which is not on the PATH. ${installAdvice(language)}`,
  );
}
