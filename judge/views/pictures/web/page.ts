import { createHash } from 'node:crypto';
import { esbuild } from '../../../host/modules/builds.js';
import { kitRoot } from '../../../host/kit.js';
import { type Content, htmlOf, tag } from './markup.js';

export const SIGNATURE = tag('meta', { name: 'generator', content: 'bwt-kit' });

export interface PageParts {
  title: string;
  /** A CSS file of the kit, from its root. */
  styles: string;
  body: Content;
  /** Bundled by esbuild, which keeps `</script` out of it. */
  script?: string;
}

/** One file that needs no other. Its policy forbids every request, and any script but its own. */
export async function pageHtml({ title, styles, body, script }: PageParts): Promise<string> {
  const { outputFiles } = await esbuild().build({
    absWorkingDir: kitRoot,
    entryPoints: [`./${styles}`],
    bundle: true,
    minify: true,
    write: false,
    target: ['chrome100', 'firefox100', 'safari15'],
  });
  const hash = script && createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'${hash ? `; script-src 'sha256-${hash}'` : ''}`;
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: policy }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    SIGNATURE,
    tag('title', {}, title),
    tag('style', {}, { html: outputFiles[0].text }),
  ];
  const scripts = script ? tag('script', {}, { html: script }) : undefined;
  return `<!doctype html>\n${htmlOf(tag('html', { lang: 'en' }, tag('head', {}, head), tag('body', {}, body, scripts)))}\n`;
}
