import { UsageError } from '../../engine/errors.js';
import type { Language } from '../../engine/programs/language.js';
import { readFolder } from './folder.js';
import { groupsOf } from './groups.js';
import { readKattis } from './kattis.js';
import { cannotHonour, PackageFiles } from './package-files.js';

const LEAST_MEMORY_MB = 128;
const MOST_OUTPUT_MB = 256;

/** Reads a package or a plain folder, and runs none of it. Throws a clear error if it will not do. */
export function readProblem(folder: string, languages: Language[]) {
  const files = new PackageFiles(folder);
  const isPackage = files.has('problem.yaml') || files.isFolder('data/secret');
  const [inner] = isPackage
    ? []
    : files.list('.').filter((each) => files.has(`${each}/problem.yaml`));
  if (inner)
    throw new UsageError(`${inner} is a package of its own. Import one problem at a time.`);
  const problem = isPackage ? readKattis(files, languages) : readFolder(files);
  if (problem.outputMb > MOST_OUTPUT_MB)
    throw cannotHonour(`Programs may print over ${MOST_OUTPUT_MB} MB`);
  if (problem.memoryMb < LEAST_MEMORY_MB)
    problem.notes.push(
      `The memory limit was raised from ${problem.memoryMb} MB to ${LEAST_MEMORY_MB} MB, the least that bwt-kit takes.`,
    );
  problem.memoryMb = Math.max(LEAST_MEMORY_MB, Math.ceil(problem.memoryMb));
  return { problem, layout: groupsOf(problem) };
}
