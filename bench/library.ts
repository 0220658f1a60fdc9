// What `import 'bwt-kit/solutions'` adds to the start of a program.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { kitRoot } from '../judge/host/kit.js';
import { race, type Timed } from './compression/cpu-time.js';
import { printFigures } from './figures.js';

const RUNS = 21;
/** Reading extra certificates can triple the start of Node, which would flatter the ratio. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export async function benchLibrary(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'bwt-kit-bench-'));
  const program = (name: string, source: string): Timed => {
    writeFileSync(join(folder, name), source);
    return () => {
      const start = performance.now();
      execFileSync(process.execPath, [name], { cwd: folder, env });
      return performance.now() - start;
    };
  };
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(kitRoot, join(folder, 'node_modules/bwt-kit'), 'junction');
    const library = program('library.mjs', "import 'bwt-kit/solutions';");
    library();
    const ms = race({ library, bare: program('bare.mjs', '') }, RUNS);
    printFigures('The library', [
      {
        name: "import 'bwt-kit/solutions', warm, against bare Node",
        value: ms.library / ms.bare,
        target: { atMost: 2 },
        detail: `${ms.library.toFixed(0)} ms against ${ms.bare.toFixed(0)} ms, medians of ${RUNS}`,
      },
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
