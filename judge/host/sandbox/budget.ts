import type { Limits, Overrun, Usage } from '../../engine/sandbox/session.js';
import { isList, isRecord } from '../../engine/values/compare.js';
import { stopwatch } from '../clock.js';
import type { Meter } from './meter.js';

export const POLL_MS = 10;
/** While an answer of unknown size is being handed over. */
const TRANSFER_GRACE_MS = 1500;

/** How long one call may sleep. */
export const waitingLimitMs = (timeMs: number) => Math.max(timeMs, 2000);
/** A last resort, so it leaves a busy machine much room. */
export const wallLimitMs = (timeMs: number) => 10 * timeMs + 15_000;

/** The CPU time that handing this answer over may take. More is work hidden in a getter. */
export function transferAllowanceMs(answer: unknown): number {
  const cost = (value: unknown): number => {
    if (isRecord(value)) return 2 * cost(Object.values(value));
    if (Array.isArray(value) && typeof value[0] !== 'number') {
      return value.reduce((sum, item) => sum + cost(item), 0.001);
    }
    return 0.001 + (isList(value) || typeof value === 'string' ? value.length * 0.00005 : 0);
  };
  return 50 + cost(answer);
}

/** Keeps one process's account: the CPU time of the learner's code alone, and the peak memory. */
export class Budget {
  private spentMs = 0;
  private phase: 'idle' | 'running' | 'transfer' = 'idle';
  private phaseStart = { cpuMs: 0, wallMs: 0 };
  private readonly clock = stopwatch();
  private wallSpentMs = 0;
  /** Within the present call, and within all of them. */
  private asleepMs = 0;
  private allAsleepMs = 0;
  private lastPoll = { cpuMs: 0, wallMs: 0 };

  constructor(
    private readonly meter: Meter,
    private readonly limits: Limits,
  ) {}

  restart(): void {
    this.spentMs = 0;
    this.wallSpentMs = 0;
    this.allAsleepMs = 0;
  }

  begin(phase: 'running' | 'transfer', said?: Usage): void {
    this.phaseStart = { cpuMs: this.meter.read(said).cpuMs, wallMs: this.clock() };
    this.phase = phase;
    this.asleepMs = 0;
  }

  /** Ends the phase, and charges all but `freeMs` of it. */
  end(said?: Usage, freeMs = 0): void {
    if (this.phase === 'idle') return;
    const cpuMs = this.meter.read(said).cpuMs - this.phaseStart.cpuMs;
    this.spentMs += Math.max(0, cpuMs - freeMs);
    this.wallSpentMs += this.clock() - this.phaseStart.wallMs;
    this.phase = 'idle';
  }

  /** A call has finished, so the code is not waiting forever. */
  noteProgress(): void {
    this.asleepMs = 0;
  }

  usage(): Usage {
    return { cpuMs: Math.round(this.spentMs), memoryMb: Math.round(this.meter.read().memoryMb) };
  }

  /**
   * Call it every `POLL_MS`. `starved` means that the machine has long kept the code from running,
   * which is no fault of the code. Nor is its sleep while it `waitsForJudge` to read its answer.
   */
  overrun(waitsForJudge = false): Overrun | 'starved' | undefined {
    const { cpuMs, memoryMb, asleep } = this.meter.read();
    const { timeMs } = this.limits;
    const wallMs = this.clock();
    const idleMs = wallMs - this.lastPoll.wallMs - (cpuMs - this.lastPoll.cpuMs);
    this.lastPoll = { cpuMs, wallMs };

    if (memoryMb > this.limits.memoryMb) return { kind: 'memory' };
    if (this.spentMs > timeMs) return { kind: 'time', waiting: false };
    if (this.phase === 'idle') return undefined;
    const grace = this.phase === 'transfer' ? TRANSFER_GRACE_MS : 0;
    if (this.spentMs + cpuMs - this.phaseStart.cpuMs > timeMs + grace) {
      return { kind: 'time', waiting: false };
    }
    if (asleep && !waitsForJudge && idleMs > 0) {
      this.asleepMs += idleMs;
      this.allAsleepMs += idleMs;
    }
    if (this.asleepMs > waitingLimitMs(timeMs)) return { kind: 'time', waiting: true };
    const allMs = this.wallSpentMs + wallMs - this.phaseStart.wallMs;
    if (allMs <= wallLimitMs(timeMs)) return undefined;
    return this.allAsleepMs > allMs / 2 ? { kind: 'time', waiting: true } : 'starved';
  }
}
