import type { Group } from '../course/spec.js';
import { limitsOf } from '../course/spec.js';
import { functionsOf, type TestCase } from '../course/test-case.js';
import type { Exercise, Judge } from '../environment.js';
import type { Program } from '../program.js';
import { checkOutput } from '../programs/check-output.js';
import type { Verdict } from '../result.js';
import { refusalIn } from '../sandbox/builtins.js';
import type { Call, Limits, NoAnswer, Outcome, Session, Usage } from '../sandbox/session.js';
import { conform } from '../values/compare.js';
import { type AnswerFault, checkAnswer, differenceFrom } from './check-answer.js';

export type Fault =
  | AnswerFault
  | NoAnswer
  | { kind: 'not-exported'; fn: string; functions: string[]; others: string[] };

/** What came of one case. */
export interface Finding {
  test: TestCase;
  /** `loading` is the file's top level. `decoding` is the second half of a round trip. */
  stage: 'loading' | 'calling' | 'decoding';
  fault?: Fault;
  /** What the learner's encoder made, when decoding. */
  encoded?: unknown;
  output: string;
}

/** `finished` marks a time limit where every answer was right, and no one case is to blame. */
export type Failure = Finding & { fault: Fault; finished?: boolean };

/** One learner's code before one group. */
export interface Trial {
  judge: Judge;
  exercise: Exercise;
  group: Group;
  program: Program;
}

const isRefusal = (fault: Fault) => fault.kind === 'threw' && !!refusalIn(fault.error.text);

const VERDICTS: Record<Fault['kind'], Verdict> = {
  differs: 'wrong-answer',
  misfit: 'wrong-answer',
  rejected: 'wrong-answer',
  'did-not-throw': 'wrong-answer',
  unsendable: 'wrong-answer',
  time: 'time-limit',
  memory: 'memory-limit',
  threw: 'runtime-error',
  died: 'runtime-error',
  'not-exported': 'compile-error',
};

export const verdictOf = (fault: Fault): Verdict =>
  isRefusal(fault) ? 'compile-error' : VERDICTS[fault.kind];
export const failed = (finding?: Finding): finding is Failure => finding?.fault !== undefined;

/** Runs a program on cases and says what came of each. Always `close` it. */
export class Executor {
  /** Decoders have a process of their own, so an encoder cannot leave them a note. */
  private readonly sessions: { calling?: Session; decoding?: Session } = {};

  constructor(
    private trial: Trial,
    private readonly limits: Limits,
  ) {}

  /**
   * Loads the program afresh and yields the findings, those of round trips last. It ends early if
   * the process does. Whoever stops reading early may use the executor again.
   */
  async *execute(tests: TestCase[]): AsyncGenerator<Finding> {
    const { exercise, group } = this.trial;
    const toDecode: { test: TestCase; call: Call; output: string }[] = [];
    for await (const [test, outcome] of this.call('calling', tests, tests)) {
      if ('stage' in outcome) return yield outcome;
      const { output } = outcome;
      let fault: Fault | undefined;
      if (outcome.kind === 'returned') {
        fault = exercise.program
          ? await checkOutput(this.trial, test, outcome.value)
          : checkAnswer(exercise, group, test, outcome.value);
      } else {
        const threw =
          outcome.kind === 'threw' && !isRefusal(outcome) && this.sessions.calling?.alive;
        if (test.kind !== 'throws' || !threw) fault = outcome;
      }

      if (test.kind === 'round-trip' && outcome.kind === 'returned' && !fault) {
        const { value } = conform(outcome.value, test.expected) as { value: unknown };
        toDecode.push({ test, call: { fn: test.decoder, args: [value] }, output });
      } else yield { test, stage: 'calling', fault, output };
    }

    let i = 0;
    for await (const [test, outcome] of this.call(
      'decoding',
      toDecode.map(({ test }) => test),
      toDecode.map(({ call }) => call),
    )) {
      if ('stage' in outcome) return yield outcome;
      const { call, output } = toDecode[i++];
      const fault =
        outcome.kind === 'returned'
          ? differenceFrom(exercise, call.fn, test.args[0], outcome.value)
          : outcome;
      yield {
        test,
        stage: 'decoding',
        fault,
        encoded: call.args[0],
        output: output + outcome.output,
      };
    }
  }

  async executeAll(tests: TestCase[]): Promise<Finding[]> {
    const findings: Finding[] = [];
    for await (const finding of this.execute(tests)) findings.push(finding);
    return findings;
  }

  /** Goes on with another program in the same processes. For the course's own code, not a learner's. */
  switchTo(program: Program): void {
    this.trial = { ...this.trial, program };
  }

  usage(): Usage {
    const all = Object.values(this.sessions).map((session) => session.usage());
    return {
      cpuMs: all.reduce((sum, { cpuMs }) => sum + cpuMs, 0),
      memoryMb: Math.max(0, ...all.map(({ memoryMb }) => memoryMb)),
    };
  }

  close(): void {
    for (const session of Object.values(this.sessions)) session.close();
  }

  /** Pairs each test with its call's outcome, or the first with the reason that none can be made. */
  private async *call(
    stage: 'calling' | 'decoding',
    tests: TestCase[],
    calls: Call[],
  ): AsyncGenerator<[TestCase, Outcome | Failure]> {
    if (tests.length === 0) return;
    const { judge, program } = this.trial;
    let session = this.sessions[stage];
    if (!session?.alive) {
      session?.close();
      session = await judge.sandbox.open(this.limits, judge.signal);
      this.sessions[stage] = session;
    }
    const loaded = await session.load(program.code);
    if (loaded.kind !== 'loaded') {
      return yield [
        tests[0],
        { test: tests[0], stage: 'loading', fault: loaded, output: loaded.output },
      ];
    }
    const { functions, others } = loaded;
    const fn = tests.flatMap(functionsOf).find((name) => !functions.includes(name));
    if (fn) {
      const fault = { kind: 'not-exported', fn, functions, others } as const;
      return yield [tests[0], { test: tests[0], stage: 'loading', fault, output: '' }];
    }
    let done = 0;
    try {
      // A learner who prints at the top level expects to see that too.
      for await (const outcome of session.call(calls)) {
        yield [tests[done++], { ...outcome, output: loaded.output + outcome.output }];
      }
    } finally {
      if (done < calls.length) session.close();
    }
  }
}

/** Gives `job` an executor under the group's limits. */
export async function withExecutor<T>(
  trial: Trial,
  job: (executor: Executor) => Promise<T>,
): Promise<T> {
  return trial.judge.gate.together(async () => {
    const executor = new Executor(trial, limitsOf(trial.group, trial.judge.timeScale));
    try {
      return await job(executor);
    } finally {
      executor.close();
    }
  });
}
