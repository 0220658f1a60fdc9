// class.html: the whole class on one page that needs no other file.
import { count } from '../../engine/values/literal.js';
import { kitRoot } from '../../host/kit.js';
import { esbuild } from '../../host/modules/builds.js';
import { kitStyles } from '../../host/modules/styles.js';
import { htmlOf, tag } from '../../views/pictures/web/markup.js';
import { pageHtml } from '../../views/pictures/web/page.js';
import { groupBy } from '../download/download.js';
import type { Counts } from '../output/counts.js';
import { assignmentOf, idsOf, type Listed, type Manifest } from '../output/manifest.js';
import type { StudentRecord } from '../output/records.js';
import { attentionSection, mistakesSection, passRatesSection, spreadSection } from './overview.js';
import { detailsMarkup, rowMarkup, studentsSection } from './students.js';

/** Where the students go. Nobody's text can be taken for it, since `<` is escaped. */
const GAP = '<!-- details -->';

async function pageScript(): Promise<string> {
  const { outputFiles } = await esbuild().build({
    absWorkingDir: kitRoot,
    entryPoints: ['./judge/class/page/browser.ts'],
    bundle: true,
    minify: true,
    write: false,
    target: ['chrome100', 'firefox100', 'safari15'],
  });
  return outputFiles[0].text;
}

/** The page piece by piece. The students' code is most of it, so their records are read as it goes. */
export async function classPage(
  manifest: Manifest,
  counts: Counts,
  recordOf: (student: Listed) => StudentRecord,
) {
  const { title = 'The class', points = 0 } = assignmentOf(manifest);
  const { students, shard, layout = `${count(students.length, 'student')}.` } = manifest;
  const part = shard.count > 1 ? ` This is shard ${shard.index} of ${shard.count}.` : '';
  const main = [
    tag('header', {}, tag('h1', {}, title), tag('p', {}, layout, part)),
    tag('div', { class: 'overview' }, [
      spreadSection(counts.marks, points),
      attentionSection(manifest, counts),
      passRatesSection(counts),
      mistakesSection(manifest, counts),
    ]),
    studentsSection(idsOf(manifest), { html: GAP }),
  ];
  const body = [tag('main', {}, main), tag('dialog', { 'aria-labelledby': 'who' })];
  const css = await kitStyles('judge/class/page/page.css');
  const [before, after] = (await pageHtml({ title, css, body, script: await pageScript() })).split(
    GAP,
  );
  const attention = groupBy(counts.attention, ({ student }) => student);
  return function* () {
    yield before;
    for (const [i, student] of students.entries()) {
      const [record, texts] = [recordOf(student), attention.get(i)?.map(({ text }) => text) ?? []];
      yield htmlOf([rowMarkup(i, record, texts), detailsMarkup(i, record, texts)]);
    }
    yield after;
  };
}
