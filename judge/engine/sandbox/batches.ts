import { sizeOf } from '../values/compare.js';
import type { Call } from './session.js';

/** The most characters that one call may print, unless a load says otherwise. */
export const PRINT_LIMIT = 2000;
/** Small calls travel together. A larger one goes alone, so that its answer is sent off the clock. */
const BATCH_SIZE = 4096;

export function* batches(calls: Call[]): Generator<Call[]> {
  let [batch, size] = [[] as Call[], 0];
  for (const { fn, args } of calls) {
    const more = sizeOf(args) + 1;
    if (batch.length > 0 && size + more > BATCH_SIZE) {
      yield batch;
      [batch, size] = [[], 0];
    }
    batch.push({ fn, args });
    size += more;
  }
  if (batch.length > 0) yield batch;
}
