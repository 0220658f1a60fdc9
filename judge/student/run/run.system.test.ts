import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect, onTestFinished, test } from 'vitest';
import { kitRoot } from '../../host/kit.js';
import { BIN, cli, scratch, start } from '../../testing/scratch.js';
import { SUMS, toyCourse } from '../../testing/toy-course.js';

const course = toyCourse();

test("a learner's first .bz2 is read by bzip2, and by their own decoder", async () => {
  const notes = readFileSync(join(kitRoot, 'exercises/bzip2/README.md'));
  const home = scratch({ notes });
  cpSync(join(kitRoot, 'solutions'), join(home, 'work'), { recursive: true });
  await cli(home, ['run', 'bzip2', 'compress', '--file', 'notes', '--out', 'notes.bz2']);
  expect(execFileSync('bzip2', ['-dc', join(home, 'notes.bz2')])).toEqual(notes);
  await cli(home, ['run', 'bzip2', 'decompress', '--file', 'notes.bz2', '--out', 'again']);
  expect(readFileSync(join(home, 'again'))).toEqual(notes);
});

test('a failure that was too large to show is run again from its file', async () => {
  const code = SUMS.replace('let total', "if (numbers.length > 999) throw 'big';\n  let total");
  const home = scratch({ 'work/sums.ts': code });
  const checked = await cli(home, ['--course', course, 'check', '--format', 'json']);
  const { savedTo, rerun } = JSON.parse(checked.stdout).exercises[0].feedback;
  expect(rerun).toContain(`run sums sums --args ${savedTo}`);
  const ran = await cli(home, ['--course', course, 'run', 'sums', 'sums', '--args', savedTo]);
  expect(ran.code).toBe(1);
  expect(ran.stderr).toContain('sums threw big');
});

/** Attaches as an editor does, tells of the first pause, and lets the code go on. */
const DEBUGGER = `const socket = new WebSocket(process.argv[1]);
const send = (method, params) => socket.send(JSON.stringify({ id: 1, method, params }));
const maps = {};
socket.onopen = () => ['Debugger.enable', 'Runtime.runIfWaitingForDebugger'].forEach((m) => send(m));
socket.onmessage = ({ data }) => {
  const { method, params } = JSON.parse(data);
  if (method === 'Debugger.scriptParsed') maps[params.scriptId] = params.sourceMapURL;
  if (method !== 'Debugger.paused') return;
  const { functionName, location } = params.callFrames[0];
  console.log(JSON.stringify({ functionName, ...location, map: maps[location.scriptId] }));
  setTimeout(() => send('Debugger.resume'), 2500);
};`;

test.each([
  ['the best isolation', {}],
  ['no bubblewrap', { PATH: '' }],
])("with %s, a debugger on loopback stops in the learner's own function", async (_, env) => {
  const source = `// A comment.\ntype Unused = number;\n${SUMS}`;
  const home = scratch({ 'work/sums.ts': source });
  const args = [BIN, '--course', course, 'run', 'sums', 'sums', '[1, 2]', '--inspect'];
  const kit = start(process.execPath, args, { cwd: home, env });
  onTestFinished(() => kit.child.kill());
  await expect.poll(() => kit.seen.stderr, { timeout: 60_000 }).toMatch(/ws:\S+\n/);
  const [url] = /ws:\S+/.exec(kit.seen.stderr);
  expect(new URL(url).hostname).toBe('127.0.0.1');

  // It stays paused for longer than the judge lets code wait.
  const flags = 'WebSocket' in globalThis ? [] : ['--experimental-websocket'];
  const client = await start(process.execPath, [...flags, '-e', DEBUGGER, url], { cwd: home }).done;
  const { functionName, lineNumber, columnNumber, map } = JSON.parse(client.stdout);
  const tracer = new TraceMap(Buffer.from(map.split(',')[1], 'base64').toString());
  expect(functionName).toBe('sums');
  expect(originalPositionFor(tracer, { line: lineNumber + 1, column: columnNumber })).toMatchObject(
    { source: pathToFileURL(join(home, 'work/sums.ts')).href, line: 3 },
  );
  expect(tracer.sourcesContent).toContain(source);
  expect(await kit.done).toMatchObject({ code: 0, stdout: '[1, 3]\n' });
});
