import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readChosen, zipOf } from './archive.js';
import { openStorage } from './storage.js';
import { Work } from './work.js';

const EXERCISES = [
  { id: 'sums', starter: 'starter\n', given: { 'given.ts': 'given\n' } },
  { id: 'secrets', starter: 'another\n', given: {} },
];

/** A browser's storage that takes `room` characters of values. */
function browserStorage(entries = {}) {
  const items = new Map(Object.entries(entries));
  return {
    items,
    room: Number.POSITIVE_INFINITY,
    get length() {
      return items.size;
    },
    key: (i) => [...items.keys()][i],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, value) {
      if ([...new Map(items).set(key, value).values()].join('').length > this.room)
        throw new Error('full');
      items.set(key, value);
    },
  };
}

function open(browser, { address = '/site/index.html', title = 'Toys' } = {}) {
  const storage = openStorage(() => browser, address, title);
  return { storage, work: new Work(storage, EXERCISES) };
}

test('the stored form of version 1 opens whole', () => {
  const { work, storage } = open(
    browserStorage({
      'bwt-kit/v1/course/Toys/file/sums.js': 'mine',
      'bwt-kit/v1/course/Toys/backup/1700000000000/sums.ts': 'older',
      'bwt-kit/v1/course/Toys/hints/sums': '2',
    }),
  );
  expect(work.read(work.entryOf('sums'))).toBe('mine');
  expect(work.backups()).toMatchObject([{ file: 'sums.ts', at: 1700000000000, text: 'older' }]);
  expect(storage.get('hints', 'sums')).toBe('2');
});

test('work follows a course to another address, and an address to a new title, and goes nowhere else', () => {
  const browser = browserStorage();
  open(browser).work.save('sums.ts', 'mine');
  expect(open(browser, { address: '/week-2/' }).work.read('sums.ts')).toBe('mine');
  expect(open(browser, { address: '/site/', title: 'Renamed' }).work.read('sums.ts')).toBe('mine');
  expect(open(browser, { address: '/other/', title: 'Other' }).work.read('sums.ts')).toBe(
    'starter\n',
  );
});

test('a reset, a load and a restore each keep what they replace', () => {
  const { work } = open(browserStorage());
  work.save('sums.ts', 'first');
  work.replace('sums.ts');
  expect(work.read('sums.ts')).toBe('starter\n');
  work.save('sums.ts', 'second');
  work.replace('sums.js', 'third');
  expect(work.own()).toEqual(['sums.js']);
  work.replace('sums.ts', 'first');
  expect(work.backups().map(({ text }) => text)).toEqual(['third', 'second', 'first']);
});

test('a full storage is told of, refuses a reset, and takes the work once there is room', () => {
  const browser = browserStorage();
  const { work, storage } = open(browser);
  work.save('sums.ts', 'short');
  browser.room = 12;
  expect(work.replace('sums.ts')).toBe(false);
  work.save('sums.ts', 'a good deal longer');
  expect([storage.trouble(), storage.hasUnsavedWork()]).toEqual(['full', true]);
  expect(work.read('sums.ts')).toBe('a good deal longer');
  browser.room = 100;
  work.save('secrets.ts', 'x');
  expect(storage.trouble()).toBeUndefined();
  expect(open(browser).work.read('sums.ts')).toBe('a good deal longer');
});

test('a download holds the changed files, and the starters that they import', () => {
  const { work } = open(browserStorage());
  work.save('sums.ts', "import './given.js'; import './secrets.js';");
  const { files } = readChosen(
    [{ name: 'a.zip', bytes: zipOf(work.withImports(work.own())) }],
    ['sums'],
  );
  expect([...files.keys()]).toEqual(['sums.ts', 'secrets.ts']);
});

test('a zip of a whole clone gives its work folder, and what cannot be loaded is named', () => {
  const clone = {
    'kit/solutions/sums.ts': 'reference',
    'kit/solutions/secrets.ts': 'reference',
    'kit/work/Sums (1).ts': 'a\r\nb',
    'kit/work/lib/more.ts': 'more',
    'kit/work/notes.pdf': '',
    '__MACOSX/kit/work/._sums.ts': '',
  };
  const bytes = zipSync(
    Object.fromEntries(Object.entries(clone).map(([name, text]) => [name, strToU8(text)])),
  );
  const chosen = [
    { name: 'kit.zip', bytes },
    { name: 'cut.zip', bytes: bytes.subarray(0, 50) },
  ];
  const { files, left } = readChosen(chosen, ['sums', 'secrets']);
  expect(Object.fromEntries(files)).toEqual({ 'sums.ts': 'a\nb', 'lib/more.ts': 'more' });
  expect(left).toEqual([
    expect.stringMatching(/^notes.pdf was left out/),
    expect.stringMatching(/^cut.zip is damaged/),
  ]);
});
