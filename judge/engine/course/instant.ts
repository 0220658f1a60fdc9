const INSTANT =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:[.,]\d+)? ?(?:Z|UTC|GMT|([+-]\d\d)(?::?(\d\d))?)$/i;

/**
 * Milliseconds since 1970, for a date and time in ISO order that states its offset. `Date.parse`
 * alone would take a missing offset from this machine, and 30 February for a day in March.
 */
export function parseInstant(text: string): number | undefined {
  const [, date, time, seconds = ':00', hours = '+00', minutes = '00'] =
    INSTANT.exec(text.trim()) ?? [];
  const instant = Date.parse(`${date}T${time}${seconds}${hours}:${minutes}`);
  if (!date || Number.isNaN(instant)) return undefined;
  return new Date(date).toISOString().startsWith(date) ? instant : undefined;
}
