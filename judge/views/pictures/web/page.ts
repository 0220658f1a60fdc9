import { type Content, htmlOf, tag } from './markup.js';

export const SIGNATURE = tag('meta', { name: 'generator', content: 'bwt-kit' });

export interface PageParts {
  title: string;
  css: string;
  body: Content;
  /** Bundled by esbuild, which keeps `</script` out of it. */
  script?: string;
  /** A Content Security Policy. By default it forbids every request, and any script but its own. */
  policy?: string;
}

async function sha256(text: string): Promise<string> {
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return btoa(String.fromCharCode(...new Uint8Array(hash)));
}

async function strictPolicy(script?: string): Promise<string> {
  const own = script ? `; script-src 'sha256-${await sha256(script)}'` : '';
  return `default-src 'none'; style-src 'unsafe-inline'${own}`;
}

/** One file, with its styles and its script inside. */
export async function pageHtml({ title, css, body, script, ...parts }: PageParts): Promise<string> {
  const policy = parts.policy ?? (await strictPolicy(script));
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: policy }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    SIGNATURE,
    tag('title', {}, title),
    tag('style', {}, { html: css }),
  ];
  const scripts = script ? tag('script', {}, { html: script }) : undefined;
  return `<!doctype html>\n${htmlOf(tag('html', { lang: 'en' }, tag('head', {}, head), tag('body', {}, body, scripts)))}\n`;
}
