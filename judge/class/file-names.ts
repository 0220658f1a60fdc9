// Names that every file system can hold.
import { digest } from '../host/cache.js';

const RESERVED = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** One part of a path, changed only where Windows, macOS or Linux would refuse it. */
export function safeName(name: string): string {
  const safe = name.replace(/[<>:"/\\|?*\p{Cc}\p{Cs}]|[. ]$/gu, '_').replace(RESERVED, '_$&');
  const symbols = [...safe];
  return Buffer.byteLength(safe) <= 240
    ? safe
    : [...symbols.slice(0, 40), '~', ...symbols.slice(-15)].join('');
}

/**
 * For each student, what their files in the output are called. No two are alike, even where letter
 * case is ignored. `key` tells equal names apart.
 */
export function stemsOf(students: { name: string; key: string }[]): string[] {
  const uses = new Map<string, number>();
  const fold = (name: string) => name.toLowerCase().toUpperCase();
  for (const { name } of students) uses.set(fold(name), (uses.get(fold(name)) ?? 0) + 1);
  return students.map(({ name, key }) => {
    const safe = [...name.replace(/^[^\p{L}\p{N}]|[^\p{L}\p{M}\p{N} ,.'()@+_-]/gu, '_')]
      .slice(0, 50)
      .join('')
      .replace(RESERVED, '_$&');
    const plain = name && safe === name && uses.get(fold(name)) === 1;
    return plain ? name : `${safe}~${digest(key).slice(0, 8)}`;
  });
}
