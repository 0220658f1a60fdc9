// Where does the time go? A copy counts its steps by line, which gives the same figures every time.
import type { Growth } from '../../authoring/spec.js';
import { probeSizes } from '../../course/spec.js';
import { inputSize, type TestCase } from '../../course/test-case.js';
import type { Suspect } from '../../result.js';
import { sizeOf } from '../../values/compare.js';
import { count } from '../../values/literal.js';
import { type Copies, taskOf } from '../copies/copies.js';
import type { Profile } from '../copies/driver.js';
import { ITEMS_PER_STEP } from '../copies/meter.js';
import { isFunction, isLoop, methodCall } from '../copies/roles.js';
import { profiledScript } from '../copies/script.js';
import type { Node, Syntax } from '../copies/syntax.js';
import { EXPONENTS, growthInWords } from '../growth.js';
import { repeatedCall } from './repeated-call.js';

export interface Slowness {
  suspect?: Suspect;
  growth?: string;
}

/** The steps of one call, and those after which no larger probe is tried. */
const [FUEL, ENOUGH] = [25_000_000, 1_000_000];
/** A line is to blame if it does this many times more work than there is input and answer. */
const EXCESS = 40;

const WHY_COSTLY: [RegExp, string][] = [
  [/^(unshift|shift)$/, 'moves every item of the array'],
  [/^splice$/, 'moves all the items that come after that place'],
  [/^(concat|slice|from|flat|toSpliced|toReversed)$/, 'makes a copy'],
  [/^(indexOf|lastIndexOf|includes|find.*|some|every)$/, 'looks at the items one by one'],
];

const isCounted = (node: Node) => isLoop(node) || isFunction(node);

/** The site with the most steps, and the share of all steps that its line takes. */
function hottest(syntax: Syntax, { work }: Profile) {
  const sites = syntax.nodes
    .map((node, site) => ({
      node,
      site,
      steps: work[site] / (isCounted(node) ? 1 : ITEMS_PER_STEP),
    }))
    .filter(({ steps }) => steps > 0)
    .map((each) => ({ ...each, ...syntax.placeOf(each.node) }))
    .sort((a, b) => b.steps - a.steps);
  const [top] = sites;
  const sum = (all: typeof sites) => all.reduce((total, { steps }) => total + steps, 0);
  const same = sites.filter(({ line, file }) => line === top.line && file === top.file);
  return top && { node: top.node, site: top.site, share: sum(same) / sum(sites) };
}

function suspectIn(syntax: Syntax, profile: Profile, when: string): Suspect | undefined {
  const hot = hottest(syntax, profile);
  const repeated = hot && repeatedCall(syntax, hot.node, profile.work);
  if (repeated) {
    const reason = `${when}, this line calls \`${repeated.name}\` inside a loop. That function holds the busiest line, and runs ${count(repeated.times)} times.`;
    return { ...syntax.placeOf(repeated.node), reason };
  }
  if (!hot || hot.share < 0.4) return undefined;
  const { node, site, share } = hot;
  const name = methodCall(isFunction(node) ? syntax.parentOf(node) : node)?.name;
  const why = WHY_COSTLY.find(([names]) => name && names.test(name))?.[1];
  const [work, runs] = [Math.round(profile.work[site]), profile.runs[site]];
  const what = isLoop(node)
    ? `its loop goes round ${count(work)} times`
    : isFunction(node)
      ? `${name ? `\`${name}\` calls its function` : 'its function is called'} ${count(work)} times`
      : `${name ? `\`${name}\`` : 'it'} runs ${count(runs, 'time')}, and goes through ${count(Math.round(work / runs), 'item')} on average`;
  const reason = `${when}, this line takes ${Math.floor(100 * share)}% of the steps: ${what}.${why ? ` Each \`${name}\` ${why}.` : ''}`;
  return { ...syntax.placeOf(node), reason };
}

/** Counts the steps at doubling sizes, and speaks only if they grow faster than they may. */
async function byProbes(
  copies: Copies,
  script: string,
  needed: Growth,
): Promise<Slowness | undefined> {
  const { exercise, group } = copies.trial;
  const sizes = probeSizes(group);
  const runs: (Profile & { n: number; fn: string })[] = [];
  for (const [i, probe] of (await exercise.source.probes(group)).entries()) {
    const task = taskOf({ ...probe, expected: undefined, sample: false }, FUEL);
    const profile = await copies.ask(script, 'profile', {
      ...task,
      decoder: undefined,
      most: FUEL * ITEMS_PER_STEP,
    });
    if (profile.spent) break;
    runs.push({ ...profile, n: sizes[i], fn: probe.fn });
    if (profile.steps > ENOUGH) break;
  }
  const [last, before] = runs.toReversed();
  if (!before || last.steps < ENOUGH / 4) return undefined;
  const exponent = Math.log(last.steps / before.steps) / Math.log(last.n / before.n);
  if (!(exponent - EXPONENTS[needed] > 0.3)) return undefined;
  const table = [before, last].map(
    ({ n, steps }) => `n = ${count(n)}: ${count(Math.round(steps), 'step')}`,
  );
  return {
    suspect: suspectIn(await copies.syntax(), last, `In ${last.fn} at n = ${count(last.n)}`),
    growth: growthInWords(table, 'steps', exponent, needed),
  };
}

/** The probes may call another function than the slow one, or miss what makes this input hard. */
async function byFailingCall(
  copies: Copies,
  script: string,
  test: TestCase,
): Promise<Slowness | undefined> {
  const syntax = await copies.syntax();
  const fair = Math.min(
    EXCESS * Math.max(inputSize(test), sizeOf(test.expected), 10_000),
    0.8 * FUEL,
  );
  const profile = await copies.ask(script, 'profile', { ...taskOf(test, FUEL), most: fair });
  const hot = hottest(syntax, profile);
  if (!hot || !profile.spent || profile.work[hot.site] < fair) return undefined;
  const suspect = suspectIn(syntax, profile, `As far as this call was followed`);
  return suspect && { suspect };
}

export async function findSlowLine(copies: Copies, test: TestCase): Promise<Slowness | undefined> {
  const script = profiledScript(await copies.syntax());
  const needed = copies.trial.group.timed?.growth;
  return (
    (needed && (await byProbes(copies, script, needed))) || byFailingCall(copies, script, test)
  );
}
