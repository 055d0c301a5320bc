import { diffWordsWithSpace } from 'diff';
import { applyEdits, resolveEdits } from './apply.js';
import type { Change, Edit } from './change.js';
import { lineEndAt, lineStartAt } from './lines.js';

/** The whole lines around a change, without the imports that it needs. */
export interface Excerpt {
  /** Its offset in the file. */
  start: number;
  before: string;
  after: string;
  /** Counted from the start of the excerpt, in text order. */
  edits: Edit[];
}

export const CONTEXT_LINES = 3;

export function excerptOf(change: Change, text: string, context = CONTEXT_LINES): Excerpt {
  const edits = resolveEdits([{ edits: change.edits }]);
  let start = lineStartAt(text, edits[0]?.start ?? 0);
  let end = nextLineStart(text, edits.at(-1)?.end ?? 0);
  for (let count = 0; count < context; count++) {
    if (start > 0) start = lineStartAt(text, start - (text.endsWith('\r\n', start) ? 2 : 1));
    end = nextLineStart(text, end);
  }
  const before = text.slice(start, end);
  const relative = edits.map((edit) => shifted(edit, -start));
  return { start, before, after: applyEdits(before, relative), edits: relative };
}

function nextLineStart(text: string, offset: number): number {
  const end = lineEndAt(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/**
 * The change that turns its excerpt into `wanted`. It keeps the edits that the user left alone and widens the
 * others as little as it can, so that changes nested in this one still apply.
 */
export function amendChange(change: Change, text: string, wanted: string): Change {
  const { start, after, edits } = excerptOf(change, text);
  let growth = 0;
  // Both kinds of span count in the proposed text.
  const proposed = edits.map((edit) => {
    const from = edit.start + growth;
    const grownBy = edit.text.length - (edit.end - edit.start);
    growth += grownBy;
    return { start: from, end: from + edit.text.length, grownBy, original: edit };
  });
  const typed = editsBetween(after, wanted);

  const amended = clustersOf([...proposed, ...typed]).flatMap((cluster): Edit[] => {
    const isInside = (span: Pick<Edit, 'start'>): boolean =>
      span.start >= cluster.start && span.start <= cluster.end;
    const own = proposed.filter(isInside);
    const retyped = typed.filter(isInside).map((edit) => shifted(edit, -cluster.start));
    if (retyped.length === 0) return own.map(({ original }) => original);

    const growthUpTo = (offset: number): number =>
      proposed.reduce((sum, edit) => (edit.start <= offset ? sum + edit.grownBy : sum), 0);
    return [
      {
        start: cluster.start - growthUpTo(cluster.start - 1),
        end: cluster.end - growthUpTo(cluster.end),
        text: applyEdits(after.slice(cluster.start, cluster.end), retyped),
        order: own[0]?.original.order,
      },
    ];
  });
  return { ...change, edits: amended.map((edit) => shifted(edit, start)) };
}

function editsBetween(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffWordsWithSpace(before, after)) {
    const end = added ? offset : offset + value.length;
    if (added || removed) edits.push({ start: offset, end, text: added ? value : '' });
    offset = end;
  }
  return edits;
}

/** Joins the spans that overlap or touch. */
function clustersOf(spans: Pick<Edit, 'start' | 'end'>[]): Pick<Edit, 'start' | 'end'>[] {
  const clusters: Pick<Edit, 'start' | 'end'>[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = clusters.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else clusters.push({ start, end });
  }
  return clusters;
}

function shifted(edit: Edit, distance: number): Edit {
  return { ...edit, start: edit.start + distance, end: edit.end + distance };
}
