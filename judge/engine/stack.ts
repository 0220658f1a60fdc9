import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';

export interface Frame {
  file: string;
  line: number;
  column: number;
}

/** The places in the sources of those frames of a stack trace that lie in a bundle, innermost first. */
export function locateFrames(stack: string, bundle: string, map: string): Frame[] {
  const positions = stack
    .split(`${bundle}:`)
    .slice(1, 30)
    .map((rest) => /^(\d{1,9}):(\d{1,9})/.exec(rest));
  if (positions.length === 0) return [];
  const tracer = new TraceMap(map);
  return positions.flatMap((match) => {
    const [line, column] = [Number(match?.[1]), Number(match?.[2]) - 1];
    if (!(line > 0 && column >= 0)) return [];
    const place = originalPositionFor(tracer, { line, column });
    return place.source ? [{ file: place.source, line: place.line, column: place.column + 1 }] : [];
  });
}
