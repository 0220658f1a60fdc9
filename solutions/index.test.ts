import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import * as authoring from '../judge/engine/authoring/index.js';
import { kitRoot } from '../judge/host/kit.js';
import * as library from './index.js';

const inPlainNode = (specifier, expression) => {
  const script = `import * as all from '${specifier}'; console.log(JSON.stringify(${expression}));`;
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: kitRoot }),
  );
};

test('plain Node gets the whole library', () => {
  expect(
    inPlainNode('bwt-kit/solutions', "[Object.keys(all), all.forward.bwt('HUGENDUBEL')]"),
  ).toEqual([Object.keys(library).sort(), { last: 'UNBGULEEDH', index: 5 }]);
});

test('plain Node gets the whole authoring API', () => {
  expect(inPlainNode('bwt-kit', 'Object.keys(all)')).toEqual(Object.keys(authoring).sort());
});
