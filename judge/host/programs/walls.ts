// What bubblewrap lets a compiler or a program see: the system's tools, and its own folder.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { cacheFolder } from '../cache.js';
import { kitRoot } from '../kit.js';
import { findBubblewrap } from '../sandbox/launch.js';

export const NOBODY = 65534;
/** Where a program finds its own folder. */
export const BOX = '/box';

// Not all of /usr: containers keep the course in /usr/src.
const PARTS = ['bin', 'lib', 'lib64', 'libexec', 'include', 'share'];
const SYSTEM = [
  ...['/bin', '/lib', '/lib64', '/nix/store', '/etc/ld.so.cache', '/etc/alternatives'],
  ...['/usr', '/usr/local'].flatMap((top) => PARTS.map((part) => `${top}/${part}`)),
];
const GLOBAL_PACKAGES = ['/lib', '/usr/lib', '/usr/local/lib'].map((top) => `${top}/node_modules`);

const APART = [
  ...['--unshare-all', '--unshare-user', '--uid', `${NOBODY}`, '--gid', `${NOBODY}`],
  ...['--cap-drop', 'ALL', '--die-with-parent', '--new-session', '--as-pid-1'],
];

const within = (path: string, top: string) => `${path}/`.startsWith(join(top, '/'));
/** Each mount adds to the cost of every test, so a link such as /bin is made again as a link. */
const readOnly = (paths: string[]) =>
  paths.filter(existsSync).flatMap((path) => {
    const real = realpathSync(path);
    const linked = real !== path && SYSTEM.includes(path) && paths.includes(real);
    return linked ? ['--symlink', relative(dirname(path), real), path] : ['--ro-bind', path, path];
  });

let abilities: { proc: boolean; noNesting: boolean; nobody: boolean; settings: string[] };

/** Older versions lack an option, and containers forbid some. */
function findAbilities(bubblewrap: string): typeof abilities {
  const works = (args: string[], as = {}) =>
    spawnSync(bubblewrap, [...APART, ...readOnly(SYSTEM), ...args, '/bin/sh', '-c', ':'], as)
      .status === 0;
  const as = { uid: NOBODY, gid: NOBODY };
  const nobody = suitsNobody([]) && works([], as);
  return {
    nobody,
    proc: works(['--proc', '/proc'], nobody ? as : {}),
    noNesting: works(['--disable-userns'], nobody ? as : {}),
    // Debian keeps a JDK's settings here.
    settings: readdirSync('/etc').flatMap((name) => (/^java/.test(name) ? [`/etc/${name}`] : [])),
  };
}

/** The installation that a tool belongs to, or the tool alone where that holds other things. */
function homesOf(tool: string, secrets: string[]): string[] {
  return [tool, realpathSync(tool)]
    .filter((path) => !SYSTEM.some((top) => within(path, top)))
    .map((path) => {
      const home = dirname(dirname(path));
      const shared = dirname(home) === '/' || secrets.some((secret) => within(secret, home));
      return shared || !dirname(path).endsWith('/bin') ? path : home;
    });
}

let mayBeNobody: boolean | undefined;

/** Root gives up its rights for a program, if nobody can then still reach these paths. */
export function suitsNobody(paths: string[]): boolean {
  mayBeNobody ??=
    process.getuid?.() === 0 &&
    spawnSync('/bin/sh', ['-c', ':'], { uid: NOBODY, gid: NOBODY, cwd: '/' }).status === 0;
  return (
    mayBeNobody &&
    [
      tmpdir(),
      ...paths.map((path) => (existsSync(path) ? realpathSync(path) : path)),
      ...paths,
    ].every(isOpenToAll)
  );
}

function isOpenToAll(path: string): boolean {
  if (!existsSync(path)) return true;
  return path === '/' || ((statSync(path).mode & 1) === 1 && isOpenToAll(dirname(path)));
}

export interface View {
  tools: string[];
  folders: string[];
  /** The course, which must stay out of sight wherever it is. */
  course: string;
}

/**
 * The command that goes before the program's. Linux caps the processes of any user but root, so a
 * judge that is root starts it `asNobody` if that user can reach the tools.
 */
export function walls(
  { tools, folders, course }: View,
  box: { folder: string; input: string; writable: boolean },
  executable: string,
): { command: string[]; asNobody: boolean } {
  const bubblewrap = findBubblewrap() ?? 'bwrap';
  abilities ??= findAbilities(bubblewrap);
  const secrets = [course, kitRoot, cacheFolder(), tmpdir(), process.env.HOME].flatMap((path) =>
    path && existsSync(path) ? path : [],
  );
  const homes = [...new Set([...tools.flatMap((tool) => homesOf(tool, secrets)), ...folders])];
  const system = within(executable, BOX)
    ? SYSTEM.filter((path) => !/\/(include|share|libexec)$/.test(path))
    : [...SYSTEM, ...abilities.settings];
  const seen = [...system, ...homes];
  const covered = [
    ...secrets,
    ...GLOBAL_PACKAGES,
    ...homes.map((home) => `${home}/lib/node_modules`),
  ]
    .filter((path) => existsSync(path) && seen.some((top) => within(path, top)))
    .filter((path, _, all) => !all.some((other) => other !== path && within(path, other)));
  const proc = abilities.proc
    ? ['--proc', '/proc', '--remount-ro', '/proc']
    : ['--symlink', executable, '/proc/self/exe', '--ro-bind', box.input, '/proc/self/fd/0'];
  return {
    command: [
      ...[bubblewrap, ...APART, ...(abilities.noNesting ? ['--disable-userns'] : [])],
      ...readOnly(seen),
      ...covered.flatMap((path) => ['--tmpfs', path, '--remount-ro', path]),
      ...[...proc, '--dev', '/dev', '--remount-ro', '/dev'],
      ...[box.writable ? '--bind' : '--ro-bind', box.folder, BOX],
      ...['--remount-ro', '/', '--chdir', BOX],
    ],
    asNobody: abilities.nobody && suitsNobody(homes),
  };
}
