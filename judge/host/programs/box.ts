import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';

export type Files = Map<string, string | Uint8Array>;

/** A temporary folder for one program, and beside it the files that are its input and output. */
export interface Box {
  top: string;
  folder: string;
  input: string;
  output: string;
}

const open = new Set<Box>();
let watching = false;

/** Only `top` keeps others out, so that what is below it serves whichever user runs the program. */
export function put(path: string, contents: string | Uint8Array): void {
  fs.writeFileSync(path, contents);
  fs.chmodSync(path, 0o777);
}

export function makeFolder(path: string): void {
  if (fs.existsSync(path)) return;
  makeFolder(dirname(path));
  fs.mkdirSync(path);
  fs.chmodSync(path, 0o777);
}

export function openBox(files: Files): Box {
  if (!watching) process.on('exit', () => open.forEach(closeBox));
  watching = true;
  const top = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'bwt-kit-program-')));
  const box = { top, folder: join(top, 'box'), input: join(top, 'in'), output: join(top, 'out') };
  open.add(box);
  makeFolder(box.folder);
  for (const [name, contents] of files) {
    makeFolder(dirname(join(box.folder, name)));
    put(join(box.folder, name), contents);
  }
  return box;
}

export function closeBox(box: Box): void {
  open.delete(box);
  try {
    fs.rmSync(box.top, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // Windows may hold a program's file for a while after it has ended.
  }
}

/** The ordinary files below a folder. A link that a program left there is not followed. */
export function filesIn(top: string, folder = top): [string, Buffer][] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Buffer][] => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesIn(top, path);
    return entry.isFile()
      ? [[relative(top, path).replaceAll(sep, '/'), fs.readFileSync(path)]]
      : [];
  });
}

/** A program that could not write its output has done nothing wrong. */
export function assertRoomOnDisk({ top }: Box): void {
  const { bavail, bsize, blocks } = fs.statfsSync(top);
  if (blocks > 0 && bavail * bsize < 2 ** 20)
    throw new Error(`The disk that holds ${tmpdir()} is full. Make room, and judge again.`);
}
