import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { jsonText } from '../../engine/values/json.js';
import { kitRoot } from '../kit.js';
import { type Files, readTree } from './tree.js';

const FOR_DEVELOPERS = /\.test\.ts$|^judge\/testing\/|^bin\/with-tools\.js$/;
/** It needs the developers' packages. */
const FOR_SITE = /^judge\/(student\/site\/|cli\/commands\/site\.ts$)/;

const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'));

function installedVersion(name: string): string {
  const folders = createRequire(join(kitRoot, 'package.json')).resolve.paths(name) ?? [];
  const file = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync);
  if (!file) throw new Error(`The package ${name} is not installed.`);
  return readJson(file).version;
}

/** package.json and its lock, without the tools that only the kit's developers need. */
function packageFiles(): Files {
  const { name, version, type, engines, bin, scripts, dependencies } = readJson(
    join(kitRoot, 'package.json'),
  );
  const manifest = {
    name,
    version,
    private: true,
    type,
    engines,
    bin,
    scripts: { start: scripts.start },
    dependencies,
  };
  const lockFile = join(kitRoot, 'package-lock.json');
  if (!existsSync(lockFile)) {
    // npm never installs a package's lock file, so pin the versions that are known to work here.
    const pinned = Object.keys(dependencies).map((each) => [each, installedVersion(each)]);
    return new Map([
      ['package.json', jsonText({ ...manifest, dependencies: Object.fromEntries(pinned) })],
    ]);
  }
  const lock = readJson(lockFile);
  const needed = Object.entries<{ dev?: boolean }>(lock.packages).filter(([, { dev }]) => !dev);
  const packages = {
    ...Object.fromEntries(needed),
    '': { ...lock.packages[''], devDependencies: undefined },
  };
  return new Map([
    ['package.json', jsonText(manifest)],
    ['package-lock.json', jsonText({ ...lock, packages })],
  ]);
}

/** The kit without any course. `npm start` works in a folder that has these and a course. */
export function kitFiles(): Files {
  const program = [...readTree(kitRoot, 'bin'), ...readTree(kitRoot, 'judge')];
  return new Map([
    ...program.filter(([name]) => !FOR_DEVELOPERS.test(name) && !FOR_SITE.test(name)),
    ...packageFiles(),
    ['.npmrc', 'omit-lockfile-registry-resolved=true\nignore-scripts=true\n'],
  ]);
}
