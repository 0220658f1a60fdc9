import { kitRoot } from '../kit.js';
import { esbuild } from './builds.js';

/** A CSS file of the kit, named from its root, with all it imports. */
export async function kitStyles(file: string): Promise<string> {
  const { outputFiles } = await esbuild().build({
    absWorkingDir: kitRoot,
    entryPoints: [`./${file}`],
    bundle: true,
    minify: true,
    write: false,
    target: ['chrome100', 'firefox100', 'safari15'],
  });
  return outputFiles[0].text;
}
