/** The mark is settled by now, and a fault in an extra must not unsettle it. */
export async function optional<T>(
  signal: AbortSignal | undefined,
  extra: () => T | Promise<T>,
): Promise<T | undefined> {
  try {
    return await extra();
  } catch {
    signal?.throwIfAborted();
    return undefined;
  }
}
