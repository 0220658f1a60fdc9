import { expect, test } from 'vitest';
import { stillHolds } from './provenance.js';

const NOW = {
  submission: 's',
  exercise: 'e',
  seed: 'x',
  judge: 'j',
  kit: '1',
  node: 'v24',
  isolation: 'os',
  timeScale: 1,
};

test.each([
  [{}, 'time-limit', 900, true],
  [{ judge: undefined }, 'accepted', 1, false],
  [{ judge: 'older' }, 'accepted', 1, false],
  [{ isolation: 'process' }, 'accepted', 1, false],
  [{ timeScale: 2 }, 'accepted', 200, true],
  [{ timeScale: 2 }, 'accepted', 300, false],
  [{ timeScale: 0.5 }, 'time-limit', 0, false],
  [{ node: 'v20' }, 'accepted', 600, false],
])('under %j, a mark of %s in %d of 1,000 ms holds: %s', (then, verdict, cpuMs, holds) => {
  const groups = [{ verdict, cpuMs, timeLimitMs: 1000 }];
  expect(stillHolds({ verdict, groups, provenance: { ...NOW, ...then } }, NOW)).toBe(holds);
});
