// Gives each file of course code its own `import.meta`, though the bundle names no folder.
import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';

/** For esbuild's `define`. */
export const META_NAMES = {
  'import.meta': '__meta',
  __dirname: '__meta.dirname',
  __filename: '__meta.filename',
};

export function declareMeta(root: string): Plugin {
  return {
    name: 'declare-meta',
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: 'file' }, ({ path }) => {
        const source = readFileSync(path, 'utf8');
        if (!/\b(import\.meta|__dirname|__filename)\b/.test(source)) return undefined;
        const file = JSON.stringify(relative(root, path).replaceAll(sep, '/'));
        // On the first line, so that no line moves.
        const contents = `var __meta = /* @__PURE__ */ __metaOf(${file});${source.replace(/^\uFEFF?(#!.*)?/, '')}`;
        return { contents, loader: path.endsWith('ts') ? 'ts' : 'js' };
      });
    },
  };
}

/** What a bundle with `declareMeta` needs in its scope. */
export function metaScope(root: string) {
  return {
    __metaOf(file: string) {
      const filename = join(root, file);
      return { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) };
    },
  };
}
