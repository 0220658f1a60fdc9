// A browser has only the wall clock, so other programs can push right code over its limit.
import type { Judge, JudgeEvent } from '../../../engine/environment.js';
import type { Verdicts } from '../../../engine/judge.js';
import { wallScale } from '../../../engine/sandbox/calibrate.js';

/** Less than this may be noise, or the stopped code itself, which a browser ends only after a while. */
const BUSY = 2;

/** After a time limit, judges once more with wider limits, if the machine turns out to be busy. */
export async function unlessBusy(
  judge: Judge,
  judgeWith: (judge: Judge) => Promise<Verdicts>,
  scaleNow = wallScale,
): Promise<Verdicts & { judge: Judge }> {
  let overran = false;
  const onEvent = (event: JudgeEvent) => {
    overran ||= event.kind === 'judged' && event.group.verdict === 'time-limit';
    // A verdict that may yet change is not shown.
    if (!overran || event.kind !== 'judged') judge.onEvent?.(event);
  };
  const first = await judgeWith({ ...judge, onEvent });
  const timeScale = overran ? await scaleNow(judge.sandbox) : 0;
  if (timeScale < BUSY * judge.timeScale) return { ...first, judge };

  const patient = { ...judge, timeScale };
  const second = await judgeWith(patient);
  const note = 'This machine was busy, so the code was run again with wider time limits.';
  second.result.notes = [...(second.result.notes ?? []), note];
  return { ...second, judge: patient };
}
