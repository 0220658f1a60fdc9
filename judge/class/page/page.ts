// class.html: the whole class on one page that needs no other file.
import { count } from '../../engine/values/literal.js';
import { kitRoot } from '../../host/kit.js';
import { esbuild } from '../../host/modules/builds.js';
import { kitStyles } from '../../host/modules/styles.js';
import { htmlOf, type Markup, tag } from '../../views/pictures/web/markup.js';
import { pageHtml } from '../../views/pictures/web/page.js';
import type { Counts } from '../output/counts.js';
import { assignmentOf, idsOf, type Manifest } from '../output/manifest.js';
import type { StudentRecord } from '../output/records.js';
import { attentionSection, mistakesSection, passRatesSection, spreadSection } from './overview.js';
import { detailsMarkup, rowMarkup, studentsSection } from './students.js';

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

/** Takes the records one at a time, and keeps only what the page shows of each. */
export function classPage(manifest: Manifest) {
  const [rows, details, marks] = [[] as Markup[], [] as Buffer[], [] as number[]];
  const { title = 'The class', points = 0 } = assignmentOf(manifest);
  return {
    add(record: StudentRecord, attention: string[]): void {
      details.push(Buffer.from(htmlOf(detailsMarkup(rows.length, record, attention))));
      rows.push(rowMarkup(rows.length, record, attention));
      if (record.marking.mark !== null) marks.push(record.marking.mark);
    },
    async html(counts: Counts): Promise<Buffer> {
      const { students, shard, layout } = manifest;
      const part = shard.count > 1 ? ` This is shard ${shard.index} of ${shard.count}.` : '';
      const main = [
        tag(
          'header',
          {},
          tag('h1', {}, title),
          tag('p', {}, layout ?? `${count(students.length, 'student')}.`, part),
        ),
        tag('div', { class: 'overview' }, [
          spreadSection(marks, points),
          attentionSection(manifest, counts),
          passRatesSection(counts),
          mistakesSection(manifest, counts),
        ]),
        studentsSection(idsOf(manifest), rows),
      ];
      // The students' code is most of the page, and may be more than one string can hold.
      const gap = '<!-- details -->';
      const body = [
        tag('main', {}, main),
        tag('dialog', { 'aria-labelledby': 'who' }),
        { html: gap },
      ];
      const css = await kitStyles('judge/class/page/page.css');
      const [before, after] = (
        await pageHtml({ title, css, body, script: await pageScript() })
      ).split(gap);
      return Buffer.concat([Buffer.from(before), ...details, Buffer.from(after)]);
    },
  };
}
