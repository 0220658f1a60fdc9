import { type ChildProcess, spawn } from 'node:child_process';
import { filesOf } from '../../engine/course/outline.js';
import type { TestCase } from '../../engine/course/test-case.js';
import type { Shrinker } from '../../engine/environment.js';
import { Interrupted } from '../../engine/errors.js';
import { decode } from '../../engine/values/decode.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import { within } from '../clock.js';
import type { SpecBuild } from '../course/code.js';
import { bundleName, courseFault } from '../course/code.js';
import { kitScript } from '../modules/kit-modules.js';
import { killedFromOutside } from '../sandbox/killed.js';
import { endWithJudge } from '../sandbox/orphans.js';
import type { Delivery, Order, Scripts } from './generator-process.js';
import { materialsOf } from './materials.js';

const TIMEOUT_MS = 120_000;
const HEAP_MB = 2048;

/** Gives the encoded cases, or throws a CourseError. One order at a time. */
export type Generate = (order: Order) => Promise<Uint8Array>;

/** Not a thread: Node 20 now and then aborts the whole process when it ends one. */
function startProcess(script: string, scripts: Scripts): ChildProcess {
  const args = [`--max-old-space-size=${HEAP_MB}`, '--input-type=commonjs', '-'];
  const child = spawn(process.execPath, args, {
    env: {},
    // What course code prints must not get into a report.
    stdio: ['pipe', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    windowsHide: true,
  });
  endWithJudge(child);
  // A write to a process that has died fails, and the death is what gets reported.
  child.stdin?.on('error', () => {}).end(script);
  child.send(scripts, () => {});
  return child;
}

/** Starts the generators and the reference afresh, for the length of `job`. Not in a handout. */
export async function withGenerator<T>(
  exercise: SpecBuild,
  job: (generate: Generate) => Promise<T>,
  secret = false,
): Promise<T> {
  const { course, id } = exercise;
  const { spec, reference, files } = await materialsOf(exercise);
  const script = await kitScript('judge/host/cases/generator-process.ts');
  const specName = bundleName(course, filesOf(id).spec);
  const referenceName = bundleName(course, filesOf(id).reference);
  const child = startProcess(script, {
    spec: { code: spec.code, name: specName },
    reference: { code: reference.code, name: referenceName },
    data: { root: course.root, id, files, secret },
  });

  let pending: { resolve(bytes: Uint8Array): void; reject(error: unknown): void } | undefined;
  child.on('message', (delivery: Delivery) => {
    if ('bytes' in delivery) pending?.resolve(delivery.bytes);
    else pending?.reject(Object.assign(new Error(), delivery.error));
  });
  child.on('error', (error) => pending?.reject(error));
  child.on('exit', (code, signal) => {
    const how = code === 0 ? 'exited' : `crashed, or needed over ${HEAP_MB} MB`;
    pending?.reject(
      killedFromOutside(code, signal) ?? new Error(`the generator or the reference ${how}`),
    );
  });

  const generate: Generate = async (order) => {
    const late = new Error(`the generator or the reference ran for over ${TIMEOUT_MS / 1000} s`);
    try {
      const delivered = new Promise<Uint8Array>((resolve, reject) => {
        pending = { resolve, reject };
        child.send(order);
      });
      return await within(TIMEOUT_MS, delivered, () => Promise.reject(late));
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      const what = 'group' in order ? `group ${order.group}` : '`shrink`';
      throw courseFault(error, `${filesOf(id).spec}, ${what}`, {
        [specName]: spec,
        [referenceName]: reference,
      });
    }
  };
  try {
    return await job(generate);
  } finally {
    child.kill('SIGKILL');
  }
}

export function withShrinker<T>(exercise: SpecBuild, job: (shrinker: Shrinker) => Promise<T>) {
  return withGenerator(exercise, (generate) =>
    job(async (test, skip, take) => {
      const bytes = await generate({ op: 'shrink', test, skip, take });
      return decode(bytes, TRUSTED_LIMIT) as TestCase[];
    }),
  );
}
