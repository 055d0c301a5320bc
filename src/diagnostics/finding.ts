import type { Place } from '../files/place.js';
import { groupBy } from '../maps.js';

/** Something worth saying about the code that no edit settles. */
export interface Finding extends Place {
  rule: string;
  severity: 'error' | 'warn';
  message: string;
  /** The classes that it is about, and the function that it stands in. A baseline knows it by these. */
  errors?: string[];
  scope?: string;
  /** For `unused-ignore`: it stands unless one of these would change one of the further lines that the comment covers. */
  unlessChanged?: { transforms: string[]; lines: number };
  /** For `unsafe-call`: what is called, and how many calls the finding stands for. */
  callee?: string;
  calls?: number;
}

/** Joins the unknown calls to one callee. They come last, the most frequent first. */
export function joinUnknownCalls(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, ({ callee }) => callee);
  const joined = [...groups].flatMap(([callee, [first, ...others]]) => {
    if (callee === undefined || !first) return [];
    const calls = [first, ...others].reduce((sum, each) => sum + (each.calls ?? 1), 0);
    return {
      ...first,
      callee,
      calls,
      message: first.message.replace(/\(\d+ calls?\)/, calls === 1 ? '$&' : `(${calls} calls)`),
    };
  });
  return [
    ...(groups.get(undefined) ?? []),
    ...joined.sort((a, b) => b.calls - a.calls || (a.callee < b.callee ? -1 : 1)),
  ];
}
