// The files of a site. It is public, so like a handout it holds the practice cases and nothing secret.
import { builtinModules } from 'node:module';
import { type Assignment, termsOf } from '../../../engine/course/assignment.js';
import { filesOf } from '../../../engine/course/outline.js';
import { UsageError } from '../../../engine/errors.js';
import { digest } from '../../../host/cache.js';
import { type Course, narrowed, readCourseFile, titleOf } from '../../../host/course/course.js';
import { givenFiles } from '../../../host/course/given-files.js';
import { hintsOf } from '../../../host/course/hints.js';
import { tracedIds } from '../../../host/course/traces.js';
import type { Files } from '../../../host/files/tree.js';
import { kitRoot } from '../../../host/kit.js';
import type { Build } from '../../../host/modules/builds.js';
import { noticesFor } from '../../../host/modules/notices.js';
import { kitStyles } from '../../../host/modules/styles.js';
import type { CourseJudge } from '../../../host/open-judge.js';
import { tag } from '../../../views/pictures/web/markup.js';
import { pageHtml } from '../../../views/pictures/web/page.js';
import { playgroundHtml } from '../../playground/page.js';
import type { JudgeScripts, SiteCourse, SiteExercise } from '../content.js';
import { DATA, INDEX } from './destination.js';
import { markdownHtml } from './markdown.js';
import { packed, packOf } from './pack.js';
import { browserScript } from './scripts.js';

/** The sandbox's frame and workers inherit this. It lets no code reach the network. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' file: 'unsafe-inline' 'unsafe-eval'",
  "style-src 'unsafe-inline'",
  "frame-src 'self' file:",
  'worker-src blob:',
  'img-src data:',
].join('; ');

export interface Site {
  files: Files;
  ids: string[];
  /** One sentence for each thing that was left out. */
  warnings: string[];
}

/** A name changes with its content, so no browser mixes the files of two versions of a site. */
function add(files: Files, name: string, ending: string, content: string): string {
  const address = `${DATA}/${name}.${digest(content).slice(0, 10)}.${ending}`;
  files.set(address, content);
  return address;
}

/** As `loadData` reads it. */
const addData = (files: Files, name: string, data: object) =>
  add(files, name, 'js', `document.currentScript.data = ${JSON.stringify(data)};\n`);

function pagesOf(course: Course, id: string): Omit<SiteExercise, 'pack'> {
  const html = (markdown: string) => markdownHtml(course, id, markdown);
  return {
    id,
    title: titleOf(course, id),
    statement: html(readCourseFile(course, filesOf(id).statement)),
    hints: hintsOf(course, id).map(html),
    starter: readCourseFile(course, filesOf(id).starter),
    given: Object.fromEntries(givenFiles(course, id)),
  };
}

async function indexHtml(site: SiteCourse, script: string): Promise<string> {
  const json = JSON.stringify(site).replaceAll('<', '\\u003c');
  return pageHtml({
    title: site.title,
    css: await kitStyles('judge/student/site/page/site.css'),
    body: [
      tag('noscript', {}, 'This course needs JavaScript. Allow it, and load the page again.'),
      tag('script', { id: 'course', type: 'application/json' }, { html: json }),
    ],
    script,
    policy: POLICY,
  });
}

/** `judge` has the practice seed. */
export async function siteOf(
  judge: CourseJudge,
  wanted: string[],
  assignment?: Assignment,
): Promise<Site> {
  const files: Files = new Map([['.nojekyll', '']]);
  const warnings: string[] = [];
  const packs = new Map<string, string>();
  const courseCode: Build[] = [];
  for (const id of wanted) {
    judge.onEvent?.({ kind: 'preparing', what: `Packing ${id}` });
    const made = await packOf({ ...judge, onEvent: undefined }, id);
    if ('obstacle' in made) warnings.push(`${id} is left out, because ${made.obstacle}.`);
    else {
      courseCode.push(...made.builds);
      packs.set(id, addData(files, id, made.pack));
    }
  }
  if (packs.size === 0) throw new UsageError(['No site was written.', ...warnings].join('\n'));

  const course = narrowed(judge.course, [...packs.keys()]);
  const drawn = tracedIds(course);
  const [page, worker, harness] = await Promise.all(
    (['page', 'judge', 'harness'] as const).map(browserScript),
  );
  const scripts: JudgeScripts = {
    worker: await packed(worker.code),
    harness: await packed(harness.code),
    builtins: [...builtinModules],
  };
  const { title, parts } = course.outline;
  const site: SiteCourse = {
    title: assignment?.title ? `${title}: ${assignment.title}` : title,
    storageName: title,
    about: assignment && termsOf(assignment).join(' '),
    parts,
    exercises: [...packs].map(([id, pack]) => ({ ...pagesOf(course, id), pack })),
    judge: addData(files, 'judge', scripts),
    playground:
      drawn.length > 0
        ? { address: add(files, 'playground', 'html', await playgroundHtml(course)), ids: drawn }
        : undefined,
  };
  const notices = [
    noticesFor(kitRoot, [page, worker, harness]),
    noticesFor(course.root, courseCode),
  ];
  files.set(`${DATA}/NOTICES.txt`, notices.join('\n\n'));
  return { files: files.set(INDEX, await indexHtml(site, page.code)), ids: course.ids, warnings };
}
