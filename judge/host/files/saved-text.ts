import { readFileSync, statSync } from 'node:fs';
import { UsageError } from '../../engine/errors.js';
import { decodeSource } from '../../engine/submission/source.js';

/** How .xlsx and .xls files begin. */
const WORKBOOKS = ['504b0304', 'd0cf11e0'];

/** The text of a file that `option` names, however an editor or a spreadsheet saved it. */
export function readSavedText(file: string, option: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory())
    throw new UsageError(`There is no file ${file}. Check the path after ${option}.`);
  const bytes = readFileSync(file);
  if (WORKBOOKS.includes(bytes.toString('hex', 0, 4))) {
    throw new UsageError(
      `${file} is a workbook or a zip, and ${option} needs text. Save a sheet as "CSV UTF-8".`,
    );
  }
  return decodeSource(bytes).replace(/^\ufeff+/, '');
}
