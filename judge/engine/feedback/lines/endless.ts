import type { TestCase } from '../../course/test-case.js';
import { STUCK } from '../copies/baseline.js';
import { type Copies, taskOf } from '../copies/copies.js';
import { isLoop } from '../copies/roles.js';
import { profiledScript } from '../copies/script.js';
import type { Node } from '../copies/syntax.js';

const FEWEST_TURNS = 500;
/** Many times what a loop of ordinary turns takes to use up its steps. */
const MOST_MS = 600;

export interface EndlessLoop {
  node: Node;
  turns: number;
  /** The steps that were taken outside it. */
  lead: number;
  /** Its turns take far longer than their steps say, so no budget of steps can limit more runs. */
  isCostly: boolean;
}

/** The loop that is still going round when a copy is stopped on this small case. */
export async function findEndlessLoop(
  copies: Copies,
  test: TestCase,
): Promise<EndlessLoop | undefined> {
  const syntax = await copies.syntax();
  const task = {
    ...taskOf(test, STUCK.fuel),
    most: STUCK.most,
    mostMs: MOST_MS * Math.max(1, copies.trial.judge.timeScale),
  };
  const { spent, late, turns, work } = await copies.ask(profiledScript(syntax), 'profile', task);
  const [longest] = syntax.nodes
    .flatMap((node, site) => (isLoop(node) ? [{ node, turns: turns[site] }] : []))
    .sort((a, b) => b.turns - a.turns);
  if (!spent || !(longest?.turns >= FEWEST_TURNS)) return undefined;
  // What ran as often as the loop did is part of it, wherever it stands.
  const lead = work.reduce((sum, steps) => (steps < longest.turns / 2 ? sum + steps : sum), 0);
  return { ...longest, lead, isCostly: late };
}
