/**
 * The inverse transform, by the LF-mapping. Its plain form waits for memory at every step, since
 * each row names the next. Here every 1024th row starts a *leg*, which runs until the next such
 * row. Six legs are walked side by side, in *lanes*, so the processor can fetch six rows at once.
 */
import { CAPACITY, MEMORY } from './memory.js';

const LEG_BITS = 10;
const LEG_MASK = (1 << LEG_BITS) - 1;
const LANES = 6;
const SHARE = CAPACITY;
const IDLE = -1;

const { rows, block, pairs } = MEMORY;
/** A share for each lane, which may have to walk nearly every row. Only sorting uses `pairs`. */
const trail = new Uint8Array(pairs.buffer, 0, LANES * SHARE);
/** For each byte, the first row that starts with it. */
const first = new Int32Array(256);

/** Leg `i` spells `trail` from `starts[i]` up to `ends[i]`, and runs into leg `successors[i]`. */
interface Legs {
  starts: Int32Array;
  ends: Int32Array;
  successors: Int32Array;
}

/**
 * Writes to `block` the data that is in row `index`. Each of `n` rows holds `(rank << 8) | byte`,
 * where `rank` counts the same byte in the rows above, and `counts` says how often each occurs.
 */
export function invert(n: number, counts: Int32Array, index: number): void {
  const phase = index & LEG_MASK;
  const perLeg = () => new Int32Array(((n - 1 - phase) >> LEG_BITS) + 1);
  const legs = { starts: perLeg(), ends: perLeg(), successors: perLeg() };
  for (let byte = 1; byte < 256; byte++) first[byte] = first[byte - 1] + counts[byte - 1];
  walk(phase, legs);

  let free = n;
  let leg = index >> LEG_BITS;
  do {
    free -= legs.ends[leg] - legs.starts[leg];
    block.set(trail.subarray(legs.starts[leg], legs.ends[leg]), free);
    leg = legs.successors[leg];
  } while (leg !== index >> LEG_BITS);
  // The walk comes back early if the data is periodic.
  block.copyWithin(0, free, n);
  for (let done = n - free; done < n; done *= 2) block.copyWithin(done, 0, done);
}

/** The data comes out backwards, so each lane fills its share of the trail from the end. */
function walk(phase: number, legs: Legs): void {
  const { starts, ends, successors } = legs;
  // A lane with no leg left keeps walking, which is harmless and saves a test at every step.
  const rowOf = new Int32Array(LANES).fill(phase);
  const legOf = new Int32Array(LANES).fill(IDLE);
  for (let room = SHARE, begun = 0, finished = 0; ; ) {
    for (let lane = 0; lane < LANES; lane++) {
      if ((rowOf[lane] & LEG_MASK) !== phase) continue;
      const at = lane * SHARE + room;
      if (legOf[lane] !== IDLE) {
        starts[legOf[lane]] = at;
        successors[legOf[lane]] = rowOf[lane] >> LEG_BITS;
        if (++finished === ends.length) return;
      }
      legOf[lane] = begun < ends.length ? begun : IDLE;
      if (legOf[lane] === IDLE) continue;
      ends[begun] = at;
      rowOf[lane] = (begun++ << LEG_BITS) | phase;
    }
    room = advance(phase, rowOf, room);
  }
}

/** Moves all lanes on until one ends its leg. `room` is how much of each share is still free. */
function advance(phase: number, rowOf: Int32Array, room: number): number {
  let left = room;
  // As variables they stay in registers, which a loop over the lanes would not allow.
  let a = rowOf[0];
  let b = rowOf[1];
  let c = rowOf[2];
  let d = rowOf[3];
  let e = rowOf[4];
  let f = rowOf[5];
  do {
    left--;
    a = rows[a];
    b = rows[b];
    c = rows[c];
    d = rows[d];
    e = rows[e];
    f = rows[f];
    trail[left] = a;
    trail[left + SHARE] = b;
    trail[left + 2 * SHARE] = c;
    trail[left + 3 * SHARE] = d;
    trail[left + 4 * SHARE] = e;
    trail[left + 5 * SHARE] = f;
    a = (first[a & 255] + (a >> 8)) | 0;
    b = (first[b & 255] + (b >> 8)) | 0;
    c = (first[c & 255] + (c >> 8)) | 0;
    d = (first[d & 255] + (d >> 8)) | 0;
    e = (first[e & 255] + (e >> 8)) | 0;
    f = (first[f & 255] + (f >> 8)) | 0;
  } while (
    (a & LEG_MASK) !== phase &&
    (b & LEG_MASK) !== phase &&
    (c & LEG_MASK) !== phase &&
    (d & LEG_MASK) !== phase &&
    (e & LEG_MASK) !== phase &&
    (f & LEG_MASK) !== phase
  );
  rowOf[0] = a;
  rowOf[1] = b;
  rowOf[2] = c;
  rowOf[3] = d;
  rowOf[4] = e;
  rowOf[5] = f;
  return left;
}
