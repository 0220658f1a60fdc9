// Copies of a learner's code, rewritten to count, observe or try edits, and run in the sandbox.
import { inputSize, type TestCase } from '../../course/test-case.js';
import type { Session } from '../../sandbox/session.js';
import { equal, sizeOf } from '../../values/compare.js';
import { checkAnswer } from '../../verdicts/check-answer.js';
import type { Finding, Trial } from '../../verdicts/executor.js';
import type { Task } from './caller.js';
import type { createDriver, Ending } from './driver.js';
import type { Observing } from './observed.js';
import type { Syntax } from './syntax.js';

type Driver = ReturnType<typeof createDriver> & Omit<Observing, 'declared'>;

/** Copies are stopped by their steps. This is for work that no step counts, and is for each script. */
const LAST_RESORT_MS = 2500;

/** One sandbox for all the copies, which starts when it is first needed. */
export class Copies {
  private parsed?: Promise<Syntax>;
  private session?: Session;
  private script?: string;
  /** Those that the script in the sandbox has sent so far. */
  endings: Ending[] = [];
  ranOutOfTime = false;

  constructor(readonly trial: Trial) {}

  syntax(): Promise<Syntax> {
    this.parsed ??= import('./parse.js').then(({ readSyntax }) => readSyntax(this.trial.program));
    return this.parsed;
  }

  /** Calls a function of the script's driver. Throws if the copy cannot answer. */
  async ask<Name extends keyof Driver>(
    script: string,
    fn: Name,
    ...args: Parameters<Driver[Name]>
  ) {
    const { judge, group } = this.trial;
    return judge.gate.together(async () => {
      if (!this.session?.alive) {
        this.close();
        const limits = {
          timeMs: LAST_RESORT_MS * Math.max(1, judge.timeScale),
          memoryMb: group.memoryMb,
        };
        this.session = await judge.sandbox.open(limits, judge.signal);
      }
      if (this.script !== script) {
        const loaded = await this.session.load(script, 0);
        if (loaded.kind !== 'loaded')
          throw new Error(`A copy did not load: ${JSON.stringify(loaded)}`);
        [this.script, this.endings] = [script, []];
      }
      const outcome = await this.session.callOnce({ fn, args });
      this.ranOutOfTime = outcome.kind === 'time';
      if (outcome.kind !== 'returned')
        throw new Error(`A copy gave no answer: ${JSON.stringify(outcome)}`);
      return outcome.value as Awaited<ReturnType<Driver[Name]>>;
    });
  }

  close(): void {
    this.session?.close();
    this.script = undefined;
  }
}

export async function withCopies<T>(trial: Trial, job: (copies: Copies) => Promise<T>): Promise<T> {
  const copies = new Copies(trial);
  try {
    return await job(copies);
  } finally {
    copies.close();
  }
}

export function taskOf(test: TestCase, fuel: number): Task {
  const { fn, args, expected } = test;
  const room = 2000 + 40 * (inputSize(test) + sizeOf(expected));
  if (test.kind !== 'round-trip') return { fn, args, fuel, room };
  return { fn, args, fuel, room, decoder: test.decoder, bytes: expected instanceof Uint8Array };
}

/** Judges what a copy did, as the executor judges the code itself. */
export function findingOf({ exercise, group }: Trial, test: TestCase, ending: Ending): Finding {
  const finding: Finding = { test, stage: 'calling', output: '' };
  if (ending.kind === 'spent') return { ...finding, fault: { kind: 'time', waiting: false } };
  if (ending.kind === 'oversized')
    return { ...finding, fault: { kind: 'unsendable', reason: 'is too large' } };
  if (ending.kind !== 'returned') {
    const fault = { kind: 'threw', error: { text: '', stack: '' } } as const;
    return test.kind === 'throws' ? finding : { ...finding, fault };
  }
  // Comparing is cheaper than a checker.
  if (test.kind === 'round-trip' && !equal(test.args[0], ending.decoded))
    return { ...finding, stage: 'decoding', fault: { kind: 'differs', actual: ending.decoded } };
  return { ...finding, fault: checkAnswer(exercise, group, test, ending.value) };
}
