import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { gradebookCsv, gradebookRow, importCell, importCsv } from './gradebook.js';

const recordOf = (fields, marking) => ({
  ...{ id: '', notes: [], remarks: [], exercises: [{ id: 'sums' }], maxScore: 100, handedIn: true },
  ...fields,
  marking: {
    scores: [7],
    mark: 5,
    outOf: 10,
    raw: 6,
    penalty: 1,
    late: '',
    reasons: [],
    ...marking,
  },
});

test.each([
  ['Número, "uno"', 'Número, "uno"'],
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['a;-1+1', "a;'-1+1"],
  ['a\r\n+1', 'a\\u000a+1'],
])('the gradebook keeps %j as text', (name, cell) => {
  const csv = gradebookCsv(
    ['sums'],
    [gradebookRow(recordOf({ student: name, id: name, notes: [name] }))],
  );
  expect(csv).toMatch(
    /^\ufeffstudent,sums,total,out of,notes,id,mark,mark out of,raw,penalty,late\r\n/,
  );
  expect(parse(csv, { bom: true })[1]).toEqual([
    cell,
    '7',
    '7',
    '100',
    cell,
    cell,
    '5',
    '10',
    '6',
    '1',
    '',
  ]);
});

test.each([
  ['is scaled to the column', '3', {}, {}, '10'],
  ['is blank after a judge-error', '3', {}, { mark: null }, ''],
  ['is at most what the platform takes', '', {}, { mark: 11 }, '20'],
  ['is 0 for no work', '', { handedIn: false }, { mark: 0 }, '0'],
  ['stays, if it was given for no work', '3', { handedIn: false }, { mark: 0 }, '3'],
  ['stays excused', 'EX', {}, {}, 'EX'],
])('a mark to upload %s', (_, present, fields, marking, cell) => {
  const sheet = { rows: [[present]], column: 0, max: 20, capsMarks: true };
  expect(importCell(sheet, 0, recordOf(fields, marking)).cell).toBe(cell);
});

test("the sheet to upload keeps names as text, and has no other shard's rows", () => {
  const rows = [
    ['Points Possible', '9'],
    ['=1+1', ''],
    ['other', '4'],
    ['-', ''],
  ];
  const sheet = { header: ['name', 'mark'], rows, describing: [0], column: 1 };
  expect(
    importCsv(
      sheet,
      new Map([
        [1, '2'],
        [3, '3'],
      ]),
    ),
  ).toBe("name,mark\r\nPoints Possible,9\r\n'=1+1,2\r\n-,3\r\n");
});
