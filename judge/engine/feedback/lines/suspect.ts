// Points at the line: where an edit mends the code, or else where a run first goes wrong.
import { inputSize } from '../../course/test-case.js';
import type { Suspect } from '../../result.js';
import { sizeOf } from '../../values/compare.js';
import { count } from '../../values/literal.js';
import { type Failure, type Finding, failed } from '../../verdicts/executor.js';
import { STUCK } from '../copies/baseline.js';
import { type Copies, taskOf } from '../copies/copies.js';
import { observedScript } from '../copies/observed.js';
import { lineName, type Node, type Syntax } from '../copies/syntax.js';
import { mendFor } from '../edits/mend.js';
import { spread } from '../edits/probes.js';
import { optional } from '../optional.js';
import type { EndlessLoop } from './endless.js';
import { findLeftover } from './leftover.js';
import { type Observation, observationsOf } from './oddities.js';

export interface Pointer {
  suspect?: Suspect;
  /** Something odd that a run did, on a line that need not be at fault. */
  observed?: string;
  /** The edit that mends the code, in words. It is for `hint` alone. */
  mend?: string;
  /** A call leaves something behind that changes a later answer. */
  leavesState?: boolean;
}

export interface Evidence {
  failure: Failure;
  /** Of the small cases, smallest first. */
  findings: Finding[];
  onlyAfterOthers?: boolean;
  loop?: EndlessLoop;
}

const OBSERVED_STEPS = 300_000;

const capital = (text: string) => text[0].toUpperCase() + text.slice(1);

function suspectAt(syntax: Syntax, node: Node, ...reasons: (string | undefined)[]): Suspect {
  return { ...syntax.placeOf(node), reason: reasons.filter(Boolean).join(' ') };
}

function told(syntax: Syntax, { node, words }: Observation, at: Node): string {
  const [seen, blamed] = [syntax.placeOf(node), syntax.placeOf(at)];
  const here = seen.line === blamed.line && seen.file === blamed.file;
  return `${here ? 'In this call, this line' : `In this call, ${lineName(syntax, node, blamed.file)}`} ${words}`;
}

export async function findSuspect(copies: Copies, evidence: Evidence): Promise<Pointer> {
  const { failure, findings, onlyAfterOthers, loop } = evidence;
  const { judge, program } = copies.trial;
  const syntax = await copies.syntax();
  const loopWords = (from: Node) =>
    loop &&
    `${syntax.placeOf(from).line === syntax.placeOf(loop.node).line ? 'This loop' : `The loop on ${lineName(syntax, loop.node, syntax.placeOf(from).file)}`} had gone round ${count(loop.turns)} times when the judge stopped counting.`;
  const atLoop = loop && { suspect: suspectAt(syntax, loop.node, loopWords(loop.node)) };
  if (atLoop && loop.isCostly) return atLoop;

  const script = observedScript(syntax);
  const few = (all: Finding[], most: number) =>
    spread(
      all.filter(({ test }) => inputSize(test) <= 100),
      most,
    ).map(({ test }) => test);
  const failing = loop ? [] : few(findings.filter(failed), 3);
  const passing = few(
    findings.filter((each) => !failed(each)),
    4,
  );

  const small = inputSize(failure.test) <= 2048;
  const repeated = loop || !small ? [] : [failure.test, ...failing];
  const leftover = await optional(judge.signal, () =>
    findLeftover(copies, script, repeated, onlyAfterOthers),
  );
  if (leftover) return { suspect: leftover, leavesState: true };

  const fuel = loop ? 20_000 : small ? OBSERVED_STEPS : STUCK.fuel;
  const tasks = [
    taskOf(failure.test, fuel),
    ...[...passing, ...failing].map((test) => taskOf(test, OBSERVED_STEPS)),
  ];
  const { oddities, kinds } = await copies.ask(script, 'observe', tasks);
  // Made alone, such a call goes right, so what it does then says nothing.
  const own = onlyAfterOthers ? [] : oddities[0];
  const observations = observationsOf(
    syntax,
    own,
    oddities.slice(1, 1 + passing.length).flat(),
    sizeOf(failure.test.args[0]) === 0,
  );
  const oddNodes = observations.flatMap(({ node, blames }) => [node, blames ?? node]);
  const mend = await optional(judge.signal, () => mendFor(copies, evidence, kinds, oddNodes));

  if (mend) {
    const { line } = syntax.placeOf(mend.node);
    const near = observations.find(({ node, blames }) =>
      [node, blames ?? node].some((each) => syntax.placeOf(each).line === line),
    );
    const seen = mend.seen ?? loopWords(mend.node) ?? (near && told(syntax, near, mend.node));
    return { suspect: suspectAt(syntax, mend.node, seen, mend.effect), mend: mend.words };
  }
  if (atLoop) return atLoop;
  const [first] = observations;
  if (first?.blames)
    return { suspect: suspectAt(syntax, first.blames, told(syntax, first, first.blames)) };
  return {
    observed: first && `${capital(lineName(syntax, first.node, program.entry))} ${first.words}`,
  };
}
