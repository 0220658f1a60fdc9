// The page. It edits, saves and shows, and leaves all judging to a worker.
import type { GroupResult } from '../../../engine/result.js';
import { htmlOf, tag } from '../../../views/pictures/web/markup.js';
import type { SiteCourse } from '../content.js';
import type { Progress, Shown } from '../messages.js';
import { say, setUpControls, showPanel } from './controls.js';
import { byId, fill, onAction } from './dom.js';
import { EditorPane } from './editor-pane.js';
import { NO_ROOM, setUpFiles } from './files.js';
import { JudgeClient } from './judge-client.js';
import { pageMarkup } from './layout.js';
import { isSolved, keepStanding, listMarkup, totalMarkup } from './list.js';
import { setUpOwnInput } from './own-input.js';
import { nextHint, showReading } from './reading.js';
import { openStorage, type Trouble } from './storage.js';
import { busyMarkup, idleMarkup, seekingMarkup, stoppedMarkup, verdictMarkup } from './verdict.js';
import { Work } from './work.js';

const TROUBLES: Record<Trouble, string> = {
  refused:
    'This browser refuses storage to the page, so your work is not being saved. Use "Download my work" before you close the tab.',
  full: 'The storage of this browser is full, so your latest work is not saved. Use "Download my work" now, then delete old backups under "My files".',
};

const course: SiteCourse = JSON.parse(byId('course').textContent ?? '');
const { exercises } = course;
document.body.innerHTML = htmlOf(pageMarkup(course));

const storage = openStorage(() => localStorage, location.pathname, course.storageName);
const work = new Work(storage, exercises);
const judge = new JudgeClient(course);
const pane = new EditorPane(work, showTrouble);
const ownInput = setUpOwnInput(judge, () => pane.job(), showBusy);
let exercise = exercises[0];

function showTrouble(): void {
  const trouble = storage.trouble();
  const text = trouble ? TROUBLES[trouble] : '';
  if (byId('trouble').textContent !== text) fill('trouble', text && tag('p', {}, text));
}

function showBusy(busy: boolean): void {
  if (!busy && document.activeElement === byId('stop')) byId('run').focus();
  byId('stop').hidden = !busy;
}

function refresh(): void {
  const hadFocus = byId('list').contains(document.activeElement);
  pane.refresh();
  fill('list', listMarkup(course, storage, exercise.id));
  if (hadFocus) byId('list').querySelector<HTMLElement>('[aria-current]')?.focus();
  fill('total', totalMarkup(course, storage));
  showTrouble();
}

function showVerdict(shown: Shown, isFinal: boolean): void {
  const { suspect, location } = shown.result.feedback ?? {};
  const at = exercises.indexOf(exercise);
  const others = [...exercises.slice(at + 1), ...exercises.slice(0, at)];
  keepStanding(storage, shown.result);
  fill(
    'status',
    verdictMarkup(
      shown,
      others.find(({ id }) => !isSolved(storage, id)),
    ),
    !isFinal && seekingMarkup,
  );
  refresh();
  pane.mark(suspect ?? location);
}

function run(): void {
  const groups = new Map<string, GroupResult>();
  let settled = false;
  judge.start({ op: 'judge', ...pane.job() }, (progress: Progress) => {
    if (progress.op === 'group') groups.set(progress.group.name, progress.group);
    if (progress.op === 'doing' && !settled)
      fill('status', busyMarkup(progress.what, [...groups.values()]));
    if (progress.op === 'failed' && !settled) fill('status', stoppedMarkup(progress.message));
    if (progress.op === 'judged') byId('verdict').style.height = '';
    if ('result' in progress) {
      settled = true;
      showVerdict(progress, progress.op === 'judged');
    }
    if (progress.op !== 'judged' && progress.op !== 'failed') return;
    byId('seeking')?.remove();
    byId('verdict').style.height = '';
    // A screen reader waits for this, and so reads the verdict once.
    byId('status').ariaBusy = 'false';
    showBusy(false);
  });
  showPanel('verdict');
  // The editor keeps its size until the verdict is whole.
  byId('verdict').style.height = `${Math.max(byId('verdict').offsetHeight, 110)}px`;
  showBusy(true);
  pane.mark();
  byId('status').ariaBusy = 'true';
  fill('status', busyMarkup('Running'));
}

/** Opens the exercise of the address, or else the one that was open last. */
function openAddress(): void {
  const find = (wanted?: string) => exercises.find(({ id }) => id === wanted);
  const asked = location.hash.slice(1);
  judge.stop('It was stopped.');
  exercise = find(asked) ?? find(storage.get('page', 'last')) ?? exercises[0];
  say(asked && !find(asked) ? `There is no exercise "${asked}" here. This is ${exercise.id}.` : '');
  history.replaceState(null, '', `#${exercise.id}`);
  storage.set('page', 'last', exercise.id);
  showReading(course, exercise, storage);
  pane.open(exercise);
  ownInput.open(exercise.id);
  showPanel('verdict');
  fill('status', idleMarkup(pane.file));
  refresh();
  judge.open(exercise.id);
}

setUpControls(course.playground?.address);
setUpFiles(
  work,
  exercises.map(({ id }) => id),
  { refresh, say, open: (file) => pane.edit(file) },
);
onAction('hint', () => nextHint(exercise, storage));
byId('run').onclick = run;
byId('stop').onclick = () => judge.stop('You stopped it.');
byId('reset').onclick = () => {
  const { file } = pane;
  if (!work.own().includes(file)) say(`${file} is the starter already.`);
  else if (!work.replace(file)) say(NO_ROOM);
  else say(`${file} is the starter again. Your version is kept as a backup, under "My files".`);
  refresh();
};
addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  if (byId('own').contains(event.target as Node)) ownInput.attempt();
  else run();
});
addEventListener('hashchange', () => {
  openAddress();
  byId('reading').focus();
});
// Another tab may have saved something, perhaps while this one was frozen.
for (const event of ['storage', 'pageshow']) addEventListener(event, refresh);
addEventListener('beforeunload', (event) => storage.hasUnsavedWork() && event.preventDefault());
openAddress();
