import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Build } from './builds.js';

/** The licences of the packages that were bundled into these scripts, which must travel with it. */
export function noticesFor(courseRoot: string, builds: Build[]): string {
  const sources = builds.flatMap(({ map }): string[] => JSON.parse(map).sources);
  const folders = sources.flatMap(
    (source) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source) ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .flatMap((folder) => {
      const path = resolve(courseRoot, folder);
      // A package's own source map may name folders that only its makers have.
      return (existsSync(path) ? readdirSync(path) : [])
        .filter((name) => /^(licen[sc]e|copying)(\.\w+)?$/i.test(name))
        .map(
          (name) =>
            `${basename(path)} is bundled here, under this licence:\n\n${readFileSync(join(path, name), 'utf8')}`,
        );
    })
    .join('\n\n');
}
