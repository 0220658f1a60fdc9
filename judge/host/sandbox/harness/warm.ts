import { decode } from '../../../engine/values/decode.js';
import { encode } from '../../../engine/values/encode.js';
import { TRUSTED_LIMIT } from '../../../engine/values/format.js';

/** Pays, while nobody is waiting, what the first calls would otherwise pay for. */
export function warmUp(): void {
  const sample = { op: 'answer', value: [['ab', 'é€'], [1, 2], Uint8Array.of(3), 4] };
  for (let i = 0; i < 1000; i++) decode(encode(sample, TRUSTED_LIMIT), TRUSTED_LIMIT);
  // Node loads its tables of languages on their first use.
  'é'.localeCompare('B');
}
