import { groupBy } from '../maps.js';
import type { Change, Edit } from './change.js';

type EditSource = Pick<Change, 'edits' | 'imports'>;

/** The text with these changes made. Throws if two of their edits overlap. */
export function applyChanges(text: string, changes: readonly EditSource[]): string {
  return applyEdits(text, resolveEdits(changes));
}

/**
 * The edits of these changes and of their merged imports, in text order. An edit that several changes share
 * is made once, so insertions that only look alike, such as nested closing brackets, must differ in `order`.
 */
export function resolveEdits(changes: readonly EditSource[]): Edit[] {
  const groups = [...mergeImports(changes), ...changes.map((change) => change.edits)];
  const edits = withoutShared(groups).sort(
    (a, b) => a.start - b.start || a.end - b.end || (a.order ?? 0) - (b.order ?? 0),
  );
  let reached = 0;
  for (const { start, end } of edits) {
    if (start < reached || end < start) throw new Error(`Edits overlap at offset ${start}.`);
    reached = end;
  }
  return edits;
}

/** Splices the result of `resolveEdits` into the text. */
export function applyEdits(text: string, resolved: readonly Edit[]): string {
  let result = '';
  let reached = 0;
  for (const edit of resolved) {
    if (edit.end > text.length) throw new Error(`An edit ends at offset ${edit.end}, outside the text.`);
    result += text.slice(reached, edit.start) + edit.text;
    reached = edit.end;
  }
  return result + text.slice(reached);
}

/** The one edit that turns a text into another. */
export function editBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let [start, kept] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}

/** Where an offset of the old text is after the edits. One inside replaced text maps to the replacement's start. */
export function toNewOffset(resolved: readonly Edit[], offset: number): number {
  let shift = 0;
  for (const edit of resolved) {
    if (offset < edit.end) return Math.min(offset, edit.start) + shift;
    shift += growth(edit);
  }
  return offset + shift;
}

/** Where an offset of the new text was before the edits. One inside new text maps to the start of its edit. */
export function toOldOffset(resolved: readonly Edit[], offset: number): number {
  let shift = 0;
  for (const edit of resolved) {
    if (offset < edit.start + shift + edit.text.length) return Math.min(offset - shift, edit.start);
    shift += growth(edit);
  }
  return offset - shift;
}

function growth({ start, end, text }: Edit): number {
  return text.length - (end - start);
}

function mergeImports(changes: readonly EditSource[]): Edit[][] {
  const bySpecifier = groupBy(
    changes.flatMap((change) => change.imports ?? []),
    (need) => need.specifier,
  );
  return sortedValues(bySpecifier).flatMap(([first, ...rest]) => {
    if (!first) return [];
    const names = [first, ...rest].flatMap((need) => need.names);
    return [
      first.toEdits(sortedValues(new Map(names.map((name) => [`${name.imported} ${name.local}`, name])))),
    ];
  });
}

function sortedValues<Value>(map: Map<string, Value>): Value[] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
}

function withoutShared(groups: Edit[][]): Edit[] {
  const keyOf = ({ start, end, order = 0, text }: Edit): string => `${start} ${end} ${order} ${text}`;
  const seen = new Set<string>();
  return groups.flatMap((group) => {
    const fresh = group.filter((edit) => !seen.has(keyOf(edit)));
    for (const edit of fresh) seen.add(keyOf(edit));
    return fresh;
  });
}
