// The students' reports, under the names that the platform takes in one upload.
import { Zip, ZipPassThrough } from 'fflate';
import { groupBy } from '../download/download.js';
import type { Listed, Manifest } from './manifest.js';
import type { StudentRecord } from './records.js';
import { groupReportText, reportText } from './report.js';

/** With one time for all files, the same grading always gives the same zip. */
const TIME = new Date(2000, 0, 1);

export function feedbackZip({ students, layout }: Manifest) {
  const nameOf = ({ feedback, stem }: Listed) => (layout ? feedback : `${stem}.txt`);
  const readers = groupBy(students, nameOf);
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  return {
    add(student: Listed, record: StudentRecord): void {
      const name = nameOf(student);
      const [first, second] = readers.get(name) ?? [];
      if (!name || student !== first) return;
      const file = Object.assign(new ZipPassThrough(name), { mtime: TIME });
      zip.add(file);
      file.push(Buffer.from(second ? groupReportText(record) : reportText(record)), true);
    },
    bytes(): Buffer {
      zip.end();
      return Buffer.concat(chunks);
    },
  };
}
