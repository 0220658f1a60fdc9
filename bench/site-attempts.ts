// npm run site-attempts [-- id…]. Runs every reference and attempt in Chromium, one at a time, and
// compares each verdict with the command line's. Exits with 1 if any differs.
import { PRACTICE_SEED } from '../judge/engine/course/test-case.js';
import { openCourse, resolveIds } from '../judge/host/course/course.js';
import { kitRoot } from '../judge/host/kit.js';
import { withJudge } from '../judge/host/open-judge.js';
import {
  declaredOutcome,
  knownSubmissions,
  openSite,
  outcomeInPage,
  siteUrl,
} from '../judge/testing/site.js';
import { withSite } from './site.js';

const course = openCourse(kitRoot);
const ids = resolveIds(course, process.argv.slice(2));
let [same, differing, forMemory] = [0, 0, 0];

await withSite(ids, async (folder, context) => {
  for (const id of ids) {
    const all = await withJudge(course, { seed: PRACTICE_SEED, spares: 0 }, (judge) =>
      knownSubmissions(judge, id),
    );
    const comparable = all.filter(({ declared }) => declared.verdict !== 'memory-limit');
    forMemory += all.length - comparable.length;
    let page = await openSite(context, siteUrl(folder, id));
    for (const known of comparable) {
      const outcome = await outcomeInPage(page, id, known.program).catch(async (error) => {
        await page.close();
        page = await openSite(context, siteUrl(folder, id));
        return String(error).split('\n')[0];
      });
      if (outcome === declaredOutcome(known)) same++;
      else {
        differing++;
        console.log(`  ${id}, ${known.name}: ${outcome}, and should be ${declaredOutcome(known)}`);
      }
    }
    await page.close();
    console.log(
      `After ${id}: ${same} the same, ${differing} differ, ${forMemory} left out for memory.`,
    );
  }
});
process.exitCode = differing > 0 ? 1 : 0;
