import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { UsageError } from '../../../engine/errors.js';
import { kitRoot } from '../../../host/kit.js';
import { type Build, cachedBuild } from '../../../host/modules/builds.js';

/** npm installs peers beside a package, but other installers, and `--legacy-peer-deps`, may not. */
export function requireBrowserPackages(): void {
  const manifest = join(kitRoot, 'package.json');
  const { peerDependencies = {} } = JSON.parse(readFileSync(manifest, 'utf8'));
  const folders = createRequire(manifest).resolve.paths('any') ?? [];
  const absent = Object.entries(peerDependencies)
    .filter(([name]) => !folders.some((folder) => existsSync(join(folder, name))))
    .map(([name, range]) => `${name}@${`${range}`.replace('^', '')}`);
  if (absent.length > 0)
    throw new UsageError(
      `A site needs packages that are not installed. Run: npm install ${absent.join(' ')}`,
    );
}

/** One part of the site, with all it imports, as a script for a browser. */
export function browserScript(part: 'page' | 'judge' | 'harness'): Promise<Build> {
  return cachedBuild([], {
    absWorkingDir: kitRoot,
    entryPoints: [`./judge/student/site/${part}/main.ts`],
    platform: 'browser',
    format: 'iife',
    target: 'es2022',
    minify: true,
    // Only its list of sources is used, to find the licences that must travel with the script.
    sourcemap: 'external',
    sourcesContent: false,
  });
}
