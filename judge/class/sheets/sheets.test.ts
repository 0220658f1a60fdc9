import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { describe, expect, test } from 'vitest';
import { answer, CANVAS_SHEET, planOf } from '../../testing/downloads.js';
import { zipOf } from '../../testing/zip.js';

const terms = (fields) =>
  JSON.stringify({ version: 1, title: 'HW2', points: 20, exercises: { sums: 1 }, ...fields });
const OVERRIDES = `student,exercise,score,due,reason
7,sums,87.5,,"Read, by hand"
"B, Student",,,2026-10-03T12:00:00+02:00,Ill
`;
const CLEAN = {
  'class.zip': zipOf({ 'astudent_11_1_sums.ts': answer('a') }),
  assignment: terms(),
  roster: CANVAS_SHEET,
  overrides: OVERRIDES,
};
const read = async (files) => {
  const { students, overrides, facts } = await planOf({ ...CLEAN, ...files });
  return {
    sheet: facts.sheet,
    students: students.map((each) => [each.name, each.id, overrides.get(each)]),
  };
};

test('the sheet to upload keeps who is who and this assignment, and no other mark', async () => {
  const { sheet, students } = await read({});
  expect(sheet.header.join()).toBe('Student,ID,SIS User ID,SIS Login ID,Section,HW2 (72)');
  expect(sheet).toMatchObject({ column: 5, max: 20, describing: [1] });
  expect(students).toMatchObject([
    ['A, Student', '11', [{ exercise: 'sums', score: 87.5, reason: 'Read, by hand' }]],
    ['B, Student', '12', [{ due: '2026-10-03T12:00:00+02:00' }]],
    ['Ç, Student', '13', undefined],
  ]);
});

const resaved = (text, options) => stringify(parse(text), options);
test.each([
  [
    'semicolons and decimal commas',
    (text) => resaved(text, { delimiter: ';' }).replace('87.5', '87,5'),
  ],
  [
    'tabs in UTF-16',
    (text) => Buffer.from(`\ufeff${resaved(text, { delimiter: '\t' })}`, 'utf16le'),
  ],
  ['Windows-1252', (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1')],
  ['a mark, a title and empty rows', (text) => `\ufeffsep=,\nStudent\n\n${text},,,\n\n`],
  ['columns in another order', (text) => stringify(parse(text).map((row) => row.reverse()))],
  ['no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
  ['headings in capitals', (text) => text.replace(/.*/, (header) => header.toUpperCase())],
  ['spaces after commas', (text) => resaved(text, { delimiter: ', ', quoted: true })],
])('a roster and overrides with %s read as clean ones do', async (_, save) => {
  expect(await read({ roster: save(CANVAS_SHEET), overrides: save(OVERRIDES) })).toEqual(
    await read({}),
  );
});

describe("Moodle's worksheet", () => {
  test.each([
    [
      'ID;Vollständiger Name;E-Mail-Adresse;Status;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)',
      'Teilnehmer/in',
      'Zur Bewertung abgegeben - 1 Tag 3 Stunden zu spät',
    ],
    [
      'Identifiant;Nom complet;Adresse de courriel;Statut;Note;Note maximale;Dernière modification (note)',
      'Participant ',
      'Remis pour évaluation - en retard de 1 jour 3 heures',
    ],
  ])('is read with the headings %s', async (header, participant, status) => {
    const { students, facts } = await planOf({
      'class.zip': zipOf({ 'Student A_5_assignsubmission_file/sums.ts': '' }),
      roster: `${header}\n${participant}5;Student A;a@example.edu;${status};;20,00;-\n${participant}6;Student B;;;;20,00;-\nTotal;;;;;40;`,
    });
    expect(students).toMatchObject([
      { name: 'Student A', id: '5', when: { lateBy: 27 * 3_600_000 } },
      { name: 'Student B', id: '6' },
    ]);
    expect(facts.sheet).toMatchObject({ header: header.split(';'), column: 4, max: 20 });
  });
});

const override = (row) => ({ overrides: `student,exercise,score,due,reason\n${row}` });
test.each([
  [/which column.*"HW1 \(71\)", "HW2 \(72\)"\.$/, { assignment: terms({ title: 'HW3' }) }],
  [/line 6: "12" is on line 5 too/, { roster: CANVAS_SHEET.replace(',13,', ',12,') }],
  [/only "HW1", which holds marks/, { roster: 'Student,ID,Section,HW1 (71)\nA,11,S1,9\n' }],
  [/rounded an id/, { roster: CANVAS_SHEET.replace(',13,', ',1.3E+12,') }],
  [/line 4: there are more cells/, { roster: CANVAS_SHEET.replace('"A, Student"', 'A, Student') }],
  [/no row of headings/, { roster: 'a,b\n1,2' }],
  [/is a workbook/, { roster: zipOf({ x: '' }) }],
  [/line 2: There is no student "99"/, override('99,,1,,')],
  [/Did you mean sums/, override('11,summs,1,,')],
  [/from 0 to 20/, override('11,,85,,')],
  [/offset from UTC/, override('11,,,3/10/2026 12:00,')],
  [/neither a score nor/, override('11,sums,,,why')],
  [/line 3: An earlier line sets the same `score`/, override('11,,1,,\na,,2,,')],
  [/column "scor"/, { overrides: 'student,scor,due\n11,1,2026-10-03T12:00Z' }],
])('it stops with %s', async (message, files) => {
  await expect(read(files)).rejects.toThrow(message);
});
