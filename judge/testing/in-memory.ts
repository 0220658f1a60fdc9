// Stand-ins for all that the engine is given, so that its tests start no process and read no file.
import { seededRandom } from '../engine/authoring/random.js';
import { readSpec } from '../engine/course/spec.js';
import { PRACTICE_SEED } from '../engine/course/test-case.js';
import { describeThrown, exportNames, invoke } from '../engine/sandbox/inside.js';
import { Gate } from '../engine/verdicts/gate.js';

/** An exercise whose cases come from its spec, and whose answers from the functions of `reference`. */
export function exerciseOf(spec, reference) {
  const answered = (input, sample) => ({
    ...input,
    sample,
    expected: input.kind === 'throws' ? undefined : invoke(reference, input),
  });
  return {
    id: 'toy',
    ...readSpec(spec, 'the spec'),
    runChecker: (_fn, check) => check(),
    source: {
      fingerprint: async () => 'toy',
      cases: async (group, seed) => [
        ...group.samples.map((input) => answered(input, true)),
        ...[...group.cases(seededRandom(seed))].map((input) => answered(input, false)),
      ],
      probes: async () => [],
      mistakes: async () => [],
    },
  };
}

/** `load(machine)` gives the exports afresh. Code takes time by calling `machine.spend(ms)`. */
function sessionOf(load, { timeMs }) {
  let [exported, cpuMs] = [{}, 0];
  const spend = (ms) => {
    cpuMs += ms;
  };
  const session = {
    alive: true,
    lastBatchMs: 0,
    async load() {
      [exported, cpuMs] = [load({ spend }), 0];
      return { kind: 'loaded', ...exportNames(exported), output: '' };
    },
    async callOnce(call) {
      try {
        const value = invoke(exported, structuredClone(call));
        session.alive = cpuMs <= timeMs;
        if (!session.alive) return { kind: 'time', waiting: false, output: '' };
        return { kind: 'returned', value, output: '' };
      } catch (error) {
        return { kind: 'threw', error: describeThrown(error), output: '' };
      }
    },
    async *call(calls) {
      for (const call of calls) if (session.alive) yield await session.callOnce(call);
    },
    usage: () => ({ cpuMs, memoryMb: 1 }),
    close() {
      session.alive = false;
    },
  };
  return session;
}

export const PROGRAM = { entry: 'toy.ts', sources: new Map(), code: '', map: '' };

/** A judge whose sandbox runs `load`, whatever the program is. It lists the sessions that it opened. */
export function judgeOf(load, changes = {}) {
  const sessions = [];
  const open = async (limits) => {
    sessions.push(sessionOf(load, limits));
    return sessions.at(-1);
  };
  return {
    sandbox: { isolation: 'process', open, sessions },
    store: new Map(),
    gate: new Gate(),
    seed: PRACTICE_SEED,
    timeScale: 1,
    overtime: 1.5,
    ...changes,
  };
}
