// Which marks a rerun changed.
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { groupBy } from '../download/download.js';
import { stemsIn } from './earlier.js';
import { idsOf, type Listed, type Manifest, readManifest } from './manifest.js';
import { readRecord, type StudentRecord } from './records.js';

/** Finds a student's record in an earlier grading, though a roster may have renamed them since. */
export function earlierStems(old?: Manifest): (student: Pick<Listed, 'id' | 'stem'>) => string {
  const byId = groupBy(old?.students ?? [], ({ id }) => id);
  return ({ id, stem }) => {
    const [same, other] = (id && byId.get(id)) || [];
    return same && !other ? same.stem : stem;
  };
}

const shown = (mark: number | null) => mark ?? 'blank';

function differences(then: StudentRecord, now: StudentRecord): string[] {
  const scores = now.exercises.flatMap(({ id }, i) => {
    const before = then.marking.scores[then.exercises.findIndex((each) => each.id === id)];
    const after = now.marking.scores[i];
    return before === undefined || before === after
      ? []
      : `${id} ${shown(before)} → ${shown(after)}`;
  });
  const [before, after] = [then.marking.mark, now.marking.mark];
  return before === after ? scores : [...scores, `mark ${shown(before)} → ${shown(after)}`];
}

/** Compares the records of a grading, one at a time, with those in the folder `copy`. */
export function changesSince(copy: string, manifest: Manifest) {
  const old = readManifest(copy);
  const stemOf = earlierStems(old);
  const unseen = new Set(old?.students.map(({ stem }) => stem) ?? stemsIn(copy));
  const lines: string[] = [];
  const dropped = old ? idsOf(old).filter((id) => !idsOf(manifest).includes(id)) : [];
  if (dropped.length > 0)
    lines.push(`The marks for ${dropped.join(', ')} are not in this grading.`);
  if (old && old.seed !== manifest.seed) {
    const seed = manifest.seed === PRACTICE_SEED ? 'the practice seed' : 'another seed';
    lines.push(`This grading is under ${seed}, unlike the earlier one.`);
  }
  return {
    add(student: Listed, now: StudentRecord): void {
      const stem = stemOf(student);
      const then = unseen.delete(stem) && readRecord(copy, stem);
      const changed = then ? differences(then, now) : [`new, with ${shown(now.marking.mark)}`];
      if (changed.length > 0 && (then || old?.finished))
        lines.push(`${now.student}: ${changed.join(', ')}`);
    },
    lines: () => [
      ...lines,
      ...[...unseen]
        .flatMap((stem) => readRecord(copy, stem) ?? [])
        .map((then) => `${then.student}: not in this grading, and had ${shown(then.marking.mark)}`),
    ],
  };
}
