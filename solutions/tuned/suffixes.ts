/**
 * Suffix sorting in linear time, by induced sorting (SA-IS), for any text.
 *
 * A suffix *rises* if it is smaller than the one that starts a position later, and otherwise
 * *falls*. A *valley* is a rising suffix just after a falling one. Once the valleys are in order,
 * two sweeps put every other suffix in its place. At most every second suffix is a valley, so with
 * a name for the text between each two, ordering them is the same problem at half the size.
 */

/** The start positions of the sorted suffixes. Symbols are below `alphabet`. */
export function sortSuffixes(text: Int32Array, alphabet: number): Int32Array {
  const order = new Int32Array(text.length);
  if (text.length === 0) return order;
  const bounds = bucketBounds(text, alphabet);
  const induceFrom = (valleys: Int32Array) => {
    scatter(text, valleys, bounds.slice(1), order.fill(0));
    placeFalling(text, bounds.slice(), order);
    placeRising(text, bounds.slice(1), order);
  };
  const valleys = findValleys(text);
  // From valleys in any order, the sweeps sort each suffix as far as its next valley.
  induceFrom(valleys);
  if (valleys.length < 2) return order;
  const { names, distinct } = nameValleys(text, valleys, order);
  if (distinct < valleys.length) induceFrom(lookUp(sortSuffixes(names, distinct), valleys));
  else induceFrom(placeByName(names, valleys));
  return order;
}

/** The suffixes that start with `c` fill the rows from `bounds[c]` up to `bounds[c + 1]`. */
function bucketBounds(text: Int32Array, alphabet: number): Int32Array {
  const bounds = new Int32Array(alphabet + 1);
  for (let i = 0; i < text.length; i++) bounds[text[i] + 1]++;
  for (let c = 0; c < alphabet; c++) bounds[c + 1] += bounds[c];
  return bounds;
}

/** In text order. */
function findValleys(text: Int32Array): Int32Array {
  const found = new Int32Array((text.length >> 1) + 1);
  let free = found.length - 1;
  for (let i = text.length - 1, rises = 0; i > 0; i--) {
    const previousRises = (text[i - 1] - text[i] - rises) >>> 31;
    found[free] = i;
    free -= rises & ~previousRises;
    rises = previousRises;
  }
  return found.subarray(free + 1);
}

/** Valleys share a name if their texts are the same up to the next valley. The last has its own. */
function nameValleys(text: Int32Array, valleys: Int32Array, order: Int32Array) {
  // No two valleys are neighbours, so half of its position is enough to find one.
  const numbers = new Int32Array((text.length >> 1) + 1);
  for (let i = 0; i < valleys.length; i++) numbers[valleys[i] >> 1] = i;
  const names = new Int32Array(valleys.length);
  let distinct = 0;
  for (let row = 0, before = 0, lengthBefore = 0; row < order.length; row++) {
    const start = order[row];
    const i = numbers[start >> 1];
    if (valleys[i] !== start) continue;
    const length = i + 1 < valleys.length ? valleys[i + 1] - start + 1 : 0;
    let same = 0;
    if (length === lengthBefore) {
      while (same < length && text[start + same] === text[before + same]) same++;
    }
    if (same < length || length === 0) distinct++;
    names[i] = distinct - 1;
    before = start;
    lengthBefore = length;
  }
  return { names, distinct };
}

function lookUp(indices: Int32Array, values: Int32Array): Int32Array {
  for (let i = 0; i < indices.length; i++) indices[i] = values[indices[i]];
  return indices;
}

function placeByName(names: Int32Array, valleys: Int32Array): Int32Array {
  const sorted = new Int32Array(valleys.length);
  for (let i = 0; i < valleys.length; i++) sorted[names[i]] = valleys[i];
  return sorted;
}

/** Puts the valleys at the ends of their buckets, keeping their order. */
function scatter(text: Int32Array, valleys: Int32Array, ends: Int32Array, order: Int32Array): void {
  for (let i = valleys.length - 1; i >= 0; i--) order[--ends[text[valleys[i]]]] = valleys[i];
}

/**
 * A row holds `p` if the suffix before `p` falls, and `~p` if it rises. So each sweep sees from
 * the sign alone which rows are its own, and no table of rises and falls is needed.
 */
function placeFalling(text: Int32Array, starts: Int32Array, order: Int32Array): void {
  const n = text.length;
  // The empty suffix has no row, but it is the smallest, so the one before it goes first.
  order[starts[text[n - 1]]++] = n > 1 && text[n - 2] < text[n - 1] ? ~(n - 1) : n - 1;
  for (let row = 0; row < n; row++) {
    const entry = order[row];
    if (entry <= 0) continue;
    const p = entry - 1;
    const symbol = text[p];
    order[starts[symbol]++] = p > 0 ? p ^ ((text[p - 1] - symbol) >> 31) : 0;
  }
}

function placeRising(text: Int32Array, ends: Int32Array, order: Int32Array): void {
  for (let row = text.length - 1; row >= 0; row--) {
    const entry = order[row];
    if (entry >= 0) continue;
    order[row] = ~entry;
    const p = ~entry - 1;
    const symbol = text[p];
    order[--ends[symbol]] = p > 0 ? p ^ ((text[p - 1] - symbol - 1) >> 31) : 0;
  }
}
