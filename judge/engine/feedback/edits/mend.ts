// From a failure to the edit that mends it, and what to say of that.
import { inputSize } from '../../course/test-case.js';
import { count } from '../../values/literal.js';
import { type Failure, type Finding, failed } from '../../verdicts/executor.js';
import { runUnedited } from '../copies/baseline.js';
import type { Copies } from '../copies/copies.js';
import type { Kind } from '../copies/observer.js';
import { isTableSize } from '../copies/script.js';
import { lineName, type Node } from '../copies/syntax.js';
import { type Candidate, candidatesFor, editableScript, wordsFor } from './editable.js';
import { probesFrom, useSmallTables } from './probes.js';
import { findMend, lineOf } from './search.js';
import { Tester } from './tester.js';

export interface MendInWords {
  node: Node;
  seen?: string;
  /** What the edit does for the cases. It does not give the edit away. */
  effect: string;
  words: string;
}

const BASELINE_STEPS = 1_000_000;
/** On an input larger than this, only the edits that bear on sizes are tried. */
const LARGE = 2048;
const LARGEST = 200_000;

const bearsOnSize = ({ node }: Candidate) =>
  node.type === 'NewExpression' || (node.type === 'Literal' && Number(node.value) >= 8);

export async function mendFor(
  copies: Copies,
  { failure, findings, loop }: { failure: Failure; findings: Finding[]; loop?: { lead: number } },
  kinds: Record<number, Kind>,
  oddNodes: Node[],
): Promise<MendInWords | undefined> {
  const size = inputSize(failure.test);
  if (size > LARGEST) return undefined;
  const syntax = await copies.syntax();
  const oddLines = new Set(oddNodes.map((node) => syntax.placeOf(node).line));
  const isOdd = (edit: Candidate) => oddLines.has(lineOf(syntax, edit));
  const all = candidatesFor(syntax, kinds, failure.fault.kind === 'threw');
  const chosen = size > LARGE ? all.filter(bearsOnSize) : all;
  const candidates = [...chosen.filter(isOdd), ...chosen.filter((edit) => !isOdd(edit))];
  const script = editableScript(syntax, candidates);

  const small = findings.map(({ test }) => test);
  const isExtra = !small.includes(failure.test);
  const tests = [failure.test, ...small.filter((test) => test !== failure.test)];
  const counted = await runUnedited(copies, script, tests, BASELINE_STEPS, loop?.lead);
  // A copy that does not fail as the code does can say nothing about it.
  if (!failed(counted[0])) return undefined;
  const real = new Map(findings.map((finding) => [finding.test, finding]));
  const usable = counted.filter(
    ({ test, spent }, i) => i === 0 || !spent || failed(real.get(test)),
  );
  const probes = probesFrom(usable, failure.test);
  const tester = new Tester(copies, script);
  tester.left = BASELINE_STEPS;
  if (syntax.nodes.some(isTableSize)) await useSmallTables(tester, probes);
  const mend = await findMend(
    { tester, syntax, probes, oddLines, isStuck: counted[0].spent },
    candidates,
  );
  if (!mend) return undefined;

  const [first, second] = mend.edits.map((edit) => ({ edit, node: edit.at ?? edit.node }));
  const { file, line } = syntax.placeOf(first.node);
  const tried = usable.length - Number(isExtra);
  const cases = `${tried === 1 ? 'the' : `all ${count(tried)}`} small case${tried === 1 ? '' : 's'}${tried < small.length ? ' that it was tried on' : ''}`;
  const passing = [isExtra && 'this call', tried > 0 && cases].filter(Boolean).join(' and ');
  const elsewhere = second && syntax.placeOf(second.node).line !== line;
  const change = !second
    ? 'A small change here makes'
    : `Two small changes, ${elsewhere ? `here and on ${lineName(syntax, second.node, file)}` : 'both here'}, make`;
  const effect =
    mend.left === 0
      ? `${change} ${passing} pass.`
      : `A small change here mends this call, but ${count(mend.left)} of the cases that it was tried on still ${mend.left === 1 ? 'fails' : 'fail'}. Look for another fault too.`;
  const words = [first, ...(second ? [second] : [])]
    .map(({ edit, node }) => `On ${lineName(syntax, node, '')}, ${wordsFor(syntax, edit)}.`)
    .join(' ');
  return { node: first.node, seen: first.edit.seen, effect, words };
}
