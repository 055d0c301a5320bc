// The paths of routes. A part that is not known is `…`.

const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean);

export const joinPaths = (...parts: string[]): string => `/${parts.flatMap(segmentsOf).join('/')}`;

/** Whether every request to `path` is under `prefix`. */
export function startsWithPath(path: string, prefix: string): boolean {
  const segments = segmentsOf(path);
  return segmentsOf(prefix).every(
    (segment, at) =>
      /^\{?\*/.test(segment) ||
      (at < segments.length && (segment === segments[at] || segment.startsWith(':'))),
  );
}
