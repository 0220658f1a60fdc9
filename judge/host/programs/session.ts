import { MAIN } from '../../engine/authoring/program.js';
import { CourseError } from '../../engine/errors.js';
import type { Text } from '../../engine/programs/compare.js';
import type { Language } from '../../engine/programs/language.js';
import type {
  Call,
  Limits,
  Loaded,
  NoAnswer,
  Outcome,
  Sandbox,
  Session,
  Usage,
} from '../../engine/sandbox/session.js';
import { type Box, closeBox, openBox } from './box.js';
import { type Built, brokenTools, build, buildBlank, type Site } from './build.js';
import { type Job, MAX_TASKS } from './launch.js';
import { type Ran, run } from './run.js';
import { sourceOf } from './source.js';

const SIGNALS: Record<string, string> = {
  SIGSEGV: 'it used memory that is not its own, or recursed too deeply',
  SIGFPE: 'it divided a whole number by zero',
  SIGABRT: 'an assertion failed, or an exception was not caught',
};

export function jobFor({ command, view }: Built, box: Box, limits: Job['limits'], site: Site): Job {
  // The runtime needs room of its own beside the heap.
  const heapMb = Math.floor(Math.min(limits.memoryMb * 0.85, limits.memoryMb - 48));
  const words = command.map((word) => word.replaceAll('{heapMb}', `${heapMb}`));
  return { ...site, command: words, box, view, limits };
}

export function whyNoOutput(
  { end, stderr }: Ran,
  { outOfMemory }: Language,
  outputMb: number,
): NoAnswer | undefined {
  if (end.kind === 'exit' && end.code === 0) return undefined;
  if (end.kind === 'time') return end;
  if (end.kind === 'memory') return { kind: 'memory' };
  if (end.kind === 'output')
    return { kind: 'unsendable', reason: `printed more than the ${outputMb} MB that it may` };
  if (end.kind === 'tasks')
    return { kind: 'died', reason: `started more than ${MAX_TASKS} processes and threads` };
  if (outOfMemory && new RegExp(outOfMemory, 'm').test(stderr)) return { kind: 'memory' };
  if (end.kind === 'exit')
    return { kind: 'died', reason: `ended with exit code ${end.code}, not 0` };
  const meaning = SIGNALS[end.name] ? `, most likely because ${SIGNALS[end.name]}` : '';
  return { kind: 'died', reason: `crashed with ${end.name}${meaning}` };
}

const working = new Set<string>();

/** A crash is the program's fault only if one that does nothing runs, within the same limits. */
async function assertRuntimeWorks(language: Language, limits: Job['limits'], site: Site) {
  const key = JSON.stringify([language, limits.memoryMb, site.isolation, process.env.PATH]);
  const blank = working.has(key) ? undefined : await buildBlank(language, site);
  if (!blank) return;
  const box = openBox(blank.files);
  const job = jobFor(blank, box, { ...limits, timeMs: 10_000 }, site);
  const ran = await run(job).finally(() => closeBox(box));
  const cause = whyNoOutput(ran, language, limits.outputMb);
  if (cause?.kind === 'memory')
    throw new CourseError(`${language.name} cannot start in ${limits.memoryMb} MB of memory.`);
  if (cause) throw brokenTools(language, `${ran.stderr}${ran.stdout}`);
  working.add(key);
}

/** Each call is one run of the program, with the whole of the limits to itself. */
class ProgramSession implements Session {
  alive = true;
  lastBatchMs = 0;
  onPrint?: (text: string) => void;
  private most: Usage = { cpuMs: 0, memoryMb: 0 };
  private built?: Built;
  private box?: Box;

  constructor(
    private readonly builder: (code: string) => Promise<Built | string>,
    private readonly limits: Job['limits'],
    private readonly site: Site,
  ) {}

  async load(code: string): Promise<Loaded> {
    const built = await this.builder(code);
    if (typeof built === 'string')
      throw new CourseError(`${sourceOf(code).entry} does not compile: ${built.slice(0, 1000)}`);
    this.built = built;
    this.dropBox();
    return { kind: 'loaded', functions: [MAIN], others: [], output: '' };
  }

  async *call(calls: Call[]): AsyncGenerator<Outcome> {
    for (const call of calls) if (this.alive) yield await this.callOnce(call);
  }

  async callOnce({ args: [input] }: Call): Promise<Outcome> {
    const { limits, site } = this;
    const built = this.built as Built;
    this.box ??= openBox(built.files);
    const { box } = this;
    const ran = await run(jobFor(built, box, limits, site), input as Text);
    // Only `os` isolation keeps a run from leaving something there for the next.
    if (site.isolation !== 'os') this.dropBox();
    this.lastBatchMs = ran.cpuMs;
    this.most = {
      cpuMs: Math.max(this.most.cpuMs, Math.round(ran.cpuMs)),
      memoryMb: Math.max(this.most.memoryMb, Math.round(ran.memoryMb)),
    };
    const output = built.retell(ran.stderr, box.folder);
    const cause = whyNoOutput(ran, built.language, limits.outputMb);
    if (!cause) return { kind: 'returned', value: ran.stdout, output };
    if (ran.stdout.length > 0) this.onPrint?.(ran.stdout.toString());
    if (cause.kind === 'time' || cause.kind === 'memory') this.alive = false;
    if (cause.kind !== 'time') await assertRuntimeWorks(built.language, limits, site);
    return { ...cause, output };
  }

  /** Of the run that took most. */
  usage(): Usage {
    return this.most;
  }

  close(): void {
    this.alive = false;
    this.dropBox();
  }

  private dropBox(): void {
    if (this.box) closeBox(this.box);
    this.box = undefined;
  }
}

export interface ProgramSandbox extends Sandbox {
  /** Builds a program once, however many sessions load it. */
  build(code: string): Promise<Built | string>;
}

export function programSandbox(site: Site, outputMb: number): ProgramSandbox {
  const builds = new Map<string, Promise<Built | string>>();
  const builder = (code: string) => {
    const built = builds.get(code) ?? build(sourceOf(code), site);
    builds.set(code, built);
    return built;
  };
  return {
    isolation: site.isolation,
    build: builder,
    open: async (limits: Limits, signal = site.signal) =>
      new ProgramSession(builder, { ...limits, outputMb }, { ...site, signal }),
  };
}
