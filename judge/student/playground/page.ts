import type { BuildFailure, Plugin } from 'esbuild';
import { filesOf } from '../../engine/course/outline.js';
import { CourseError, UsageError } from '../../engine/errors.js';
import type { Course } from '../../host/course/course.js';
import { loadTrace, tracedIds } from '../../host/course/traces.js';
import { kitRoot } from '../../host/kit.js';
import { esbuild } from '../../host/modules/builds.js';
import { kitStyles } from '../../host/modules/styles.js';
import { tag } from '../../views/pictures/web/markup.js';
import { pageHtml } from '../../views/pictures/web/page.js';

/** Serves each trace as the very script that `explain` runs, which holds nothing private. */
function traceScripts(course: Course, scripts: Map<string, string>): Plugin {
  return {
    name: 'trace-scripts',
    setup(build) {
      build.onResolve({ filter: /^trace:/ }, ({ path }) => ({
        path: path.slice('trace:'.length),
        namespace: 'trace',
      }));
      build.onLoad({ filter: /./, namespace: 'trace' }, ({ path }) => ({
        contents: scripts.get(path),
        resolveDir: course.root,
      }));
    },
  };
}

async function pageScript(course: Course, ids: string[]): Promise<string> {
  const scripts = new Map(
    await Promise.all(ids.map(async (id) => [id, (await loadTrace(course, id)).code] as const)),
  );
  const entries = ids.map((id) => {
    const part = course.outline.parts.find(({ exercises }) => exercises.includes(id))?.title;
    return `{ ...${JSON.stringify({ id, part })}, trace: require('trace:${id}').default }`;
  });
  const contents = `import { start } from './judge/student/playground/browser.js';
    start(${JSON.stringify(course.outline.title)}, [${entries.join(', ')}]);`;
  try {
    const { outputFiles } = await esbuild().build({
      stdin: { contents, resolveDir: kitRoot },
      bundle: true,
      minify: true,
      write: false,
      target: 'es2022',
      logLevel: 'silent',
      tsconfigRaw: {},
      plugins: [traceScripts(course, scripts)],
    });
    // Inside a script element, this would make the browser overlook the closing tag.
    return outputFiles[0].text.replaceAll('<!--', '\\x3C!--');
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    const id = first?.location?.file.match(/^trace:(.*)/)?.[1];
    if (!id) throw error;
    throw new CourseError(
      `${filesOf(id).trace} cannot run in a browser: ${first.text}. Do without that import.`,
    );
  }
}

export async function playgroundHtml(course: Course): Promise<string> {
  const ids = tracedIds(course);
  if (ids.length === 0) {
    throw new UsageError(
      `This course has no pictures. An instructor adds one as ${filesOf('<id>').trace}.`,
    );
  }
  return pageHtml({
    title: course.outline.title,
    css: await kitStyles('judge/student/playground/playground.css'),
    body: tag(
      'noscript',
      {},
      'This page draws its pictures with JavaScript. Allow it, and load the page again.',
    ),
    script: await pageScript(course, ids),
  });
}
