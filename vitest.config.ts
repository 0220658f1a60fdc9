import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^bwt-kit$/, replacement: here('judge/engine/authoring/index.ts') }] },
  test: {
    // Tests keep the machine busy, so their calibration must not become the user's.
    env: { BWT_KIT_CACHE: here('node_modules/.cache/bwt-kit'), BWT_KIT_SEED: '' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['{judge,solutions,fixtures}/**/*.test.ts'],
          exclude: ['**/*.{system,wine}.test.ts'],
        },
      },
      {
        // These need system packages or take minutes, so only .ci/run asks for them.
        extends: true,
        test: {
          name: 'system',
          include: ['{judge,solutions,fixtures}/**/*.system.test.ts'],
          testTimeout: 600_000,
        },
      },
      {
        // These drive a Windows build of Node, which .ci/windows sets up.
        extends: true,
        test: {
          name: 'wine',
          include: ['judge/**/*.wine.test.ts'],
          testTimeout: 300_000,
        },
      },
    ],
  },
});
