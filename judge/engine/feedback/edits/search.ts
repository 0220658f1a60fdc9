// Which line would mend it? Small edits of the learner's own code are tried on the small cases.
import { failed } from '../../verdicts/executor.js';
import type { Syntax } from '../copies/syntax.js';
import { isOneKind } from '../patterns/pattern.js';
import { closeness } from './closeness.js';
import type { Candidate } from './editable.js';
import type { Probes } from './probes.js';
import type { Probe, Row, Tester, Variant } from './tester.js';

/** In steps: for single edits, for running the best of them on every case, and for pairs. */
const BUDGET = { singles: 1_500_000, proof: 2_000_000, pairs: 1_600_000 };
const [MOST_PROOFS, MOST_ALIKE] = [4, 2];

export interface Mend {
  /** The one that does most for the shown call comes first. */
  edits: Variant;
  /** How many of the cases still fail. */
  left: number;
}

export interface Setting {
  tester: Tester;
  syntax: Syntax;
  probes: Probes;
  /** Lines where something odd was seen. */
  oddLines: Set<number>;
  isStuck: boolean;
}

type Search = Setting & { proofBudget: number };

export const lineOf = (syntax: Syntax, { at, node }: Candidate) => syntax.placeOf(at ?? node).line;
const weakness = (variant: Variant) => variant.filter(({ weak }) => weak).length;

/** Edits on several lines may work. Those that only make up for the fault tend to be few, and weak. */
function ranked({ syntax, oddLines }: Search, variants: Variant[]): Variant[] {
  const lines = variants.map((variant) => lineOf(syntax, variant[variant.length - 1]));
  const merits = variants.map((variant, i) => {
    const { node, seen } = variant[variant.length - 1];
    const isOperator = /^(Binary|Logical|Update)Expression$/.test(node.type);
    const isSlip = isOperator || node.type === 'Literal';
    const others = lines.filter((line) => line === lines[i]).length;
    const [isSeen, isOdd] = [Number(seen !== undefined), Number(oddLines.has(lines[i]))];
    return {
      variant,
      by: [
        isSeen,
        -weakness(variant),
        isOdd,
        Number(isSlip),
        others,
        lines[i],
        Number(isOperator),
        node.start - node.end,
      ],
    };
  });
  merits.sort((a, b) => b.by.map((merit, i) => merit - a.by[i]).find(Boolean) ?? 0);
  return merits.map(({ variant }) => variant);
}

/** The best of the variants that passes every case. Each case that refutes one is tried on the rest. */
async function prove(search: Search, variants: Variant[]): Promise<Variant | undefined> {
  const { tester, probes } = search;
  let left = await tester.sift(variants, probes.sieve.slice(0, 1));
  const budget = tester.left;
  tester.left = search.proofBudget;
  left = await tester.sift(left, probes.sieve.slice(1));
  let proved: Variant | undefined;
  for (let tries = 0; tries < MOST_PROOFS && left.length > 0 && !proved; tries++) {
    const [best, ...others] = ranked(search, left);
    const [row] = await tester.run([best], probes.all);
    if (!row) break;
    const refuting = probes.all.find((_, i) => failed(row.findings[i]));
    if (!refuting) proved = best;
    else {
      probes.sieve.splice(1, 0, refuting);
      left = await tester.sift(others, [refuting]);
    }
  }
  [search.proofBudget, tester.left] = [tester.left, budget];
  return proved;
}

/** The edits that bring the answers nearer, the nearest first, with few of any one behaviour. */
async function promising({ tester, probes }: Search, singles: Variant[]): Promise<Row[]> {
  const [unedited, ...rows] = await tester.run([[], ...singles], probes.guides);
  if (!unedited) return [];
  const score = ({ findings }: Row) => findings.reduce((sum, each) => sum + closeness(each), 0);
  const alike = new Map([[unedited.behaviour, MOST_ALIKE]]);
  // Code that mostly fails passes some cases by luck. In any other, an edit that breaks one is no mend.
  const isSound = 2 * probes.all.filter(({ passes }) => passes).length > probes.all.length;
  const breaks = ({ findings }: Row) =>
    findings.some((each, i) => failed(each) && probes.guides[i].passes);
  return rows
    .filter((row) => !(isSound && breaks(row)))
    .filter(({ behaviour }) => {
      alike.set(behaviour, (alike.get(behaviour) ?? 0) + 1);
      return (alike.get(behaviour) as number) <= MOST_ALIKE;
    })
    .map((row) => ({ row, merit: score(row) - 0.1 * weakness(row.variant) }))
    .sort((a, b) => b.merit - a.merit)
    .map(({ row }) => row);
}

async function findPair(search: Search, firsts: Row[], candidates: Candidate[]) {
  const { tester, probes } = search;
  for (const {
    variant: [first],
    findings,
  } of firsts) {
    if (tester.left <= 0) break;
    const apart = ({ node }: Candidate) => node !== first.node;
    const pairs = candidates.filter(apart).map((second) => [first, second]);
    const stillFailing = probes.guides.filter((_, i) => failed(findings[i]));
    const pair = await prove(search, await tester.sift(pairs, stillFailing));
    if (!pair) continue;
    const [alone] = await tester.sift([[pair[1]]], [probes.shown]);
    return alone && failed(findings[0]) ? pair.toReversed() : pair;
  }
  return undefined;
}

/** An edit that mends only some failures mostly names a wrong line, unless they are most, or one kind. */
async function findPartial({ tester, probes }: Search, firsts: Row[]): Promise<Mend | undefined> {
  const hopeful = firsts.filter(
    ({ variant, findings }) => !weakness(variant) && !failed(findings[0]),
  );
  const variants = hopeful.slice(0, MOST_PROOFS).map(({ variant }) => variant);
  const passing = (probe: Probe) => probe.passes;
  for (const { variant, findings } of await tester.run(
    await tester.sift(variants, probes.sieve.filter(passing)),
    probes.all,
  )) {
    if (findings.some((each, i) => failed(each) && probes.all[i].passes)) continue;
    const mended = probes.all.map(({ test, passes }, i) => ({
      test,
      fails: !passes && !failed(findings[i]),
    }));
    const unmended = probes.all.map(({ test }, i) => ({ test, fails: failed(findings[i]) }));
    const left = unmended.filter(({ fails }) => fails).length;
    const isMost = mended.filter(({ fails }) => fails).length >= 2 * left;
    const isNearlyRight = 2 * left < findings.length;
    if (isMost || (isNearlyRight && (isOneKind(mended) || isOneKind(unmended))))
      return { edits: variant, left };
  }
  return undefined;
}

export async function findMend(
  setting: Setting,
  candidates: Candidate[],
): Promise<Mend | undefined> {
  const { tester } = setting;
  const search = { ...setting, proofBudget: BUDGET.proof };
  const singles = candidates.map((edit) => [edit]);
  tester.left = BUDGET.singles;
  const one = await prove(search, singles);
  if (one) return { edits: one, left: 0 };
  // Most edits leave an endless loop endless, so each would use up all its steps.
  if (setting.isStuck) return undefined;

  tester.left = BUDGET.pairs;
  const firsts = await promising(search, singles);
  const two = await findPair(search, firsts, candidates);
  if (two) return { edits: two, left: 0 };
  tester.left = search.proofBudget;
  return findPartial(search, firsts);
}
