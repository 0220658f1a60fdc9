// Runs edited copies on cases, within one budget of steps.
import type { TestCase } from '../../course/test-case.js';
import type { Finding } from '../../verdicts/executor.js';
import type { Task } from '../copies/caller.js';
import { type Copies, findingOf } from '../copies/copies.js';
import type { Ending } from '../copies/driver.js';
import type { Candidate } from './editable.js';

/** No edit, one, or two. */
export type Variant = Candidate[];

export interface Probe {
  test: TestCase;
  task: Task;
  /** Whether the code passes it without an edit. */
  passes: boolean;
}

export interface Row {
  variant: Variant;
  findings: Finding[];
  /** The same for variants that give the same answers. */
  behaviour: string;
}

/** What it costs, in steps, to ask the sandbox and to judge an answer that was not seen before. */
const [ASKING, JUDGING] = [3000, 400];
/** An edit can end the sandbox, as by filling the memory. The search then goes on without its batch. */
const [BATCH, MOST_CRASHES] = [300, 2];

export class Tester {
  /** The steps that may still be taken. */
  left = 0;
  private crashes = 0;
  private readonly judged = new Map<TestCase, Map<Ending, Finding>>();

  constructor(
    private readonly copies: Copies,
    private readonly script: string,
  ) {}

  /** A row for each variant that the budget reaches. */
  async run(variants: Variant[], probes: Probe[]): Promise<Row[]> {
    const rows: Row[] = [];
    for (let at = 0; at < variants.length && this.left > 0; at += BATCH) {
      try {
        rows.push(...(await this.runBatch(variants.slice(at, at + BATCH), probes)));
      } catch (error) {
        this.copies.trial.judge.signal?.throwIfAborted();
        if (++this.crashes > MOST_CRASHES || this.copies.ranOutOfTime) throw error;
      }
    }
    return rows;
  }

  /** Those that pass every probe. Most fail the first, so the later ones are tried on few. */
  async sift(variants: Variant[], probes: Probe[]): Promise<Variant[]> {
    let left = variants;
    for (let at = 0; at < probes.length && left.length > 0; ) {
      const take = left.length > 20 ? 1 : at + 1;
      const rows = await this.run(left, probes.slice(at, at + take));
      left = rows
        .filter(({ findings }) => findings.every(({ fault }) => !fault))
        .map(({ variant }) => variant);
      at += take;
    }
    return left;
  }

  private async runBatch(variants: Variant[], probes: Probe[]): Promise<Row[]> {
    const switches = new Int32Array(4 * variants.length);
    for (const [i, variant] of variants.entries())
      switches.set(
        variant.flatMap((edit) => edit.switch),
        4 * i,
      );
    const tasks = probes.map(({ task }) => task);
    const { endings, outcomes, cost } = await this.copies.ask(
      this.script,
      'run',
      switches,
      tasks,
      this.left,
    );
    this.copies.endings.push(...endings);
    this.left -= cost + ASKING;
    return variants.slice(0, Math.floor(outcomes.length / probes.length)).map((variant, i) => {
      const own = outcomes.slice(i * probes.length, (i + 1) * probes.length);
      const findings = own.map((outcome, j) =>
        this.judge(probes[j].test, this.copies.endings[outcome]),
      );
      return { variant, findings, behaviour: own.join() };
    });
  }

  private judge(test: TestCase, ending: Ending): Finding {
    const known = this.judged.get(test) ?? new Map<Ending, Finding>();
    this.judged.set(test, known);
    if (!known.has(ending)) {
      known.set(ending, findingOf(this.copies.trial, test, ending));
      this.left -= JUDGING;
    }
    return known.get(ending) as Finding;
  }
}
