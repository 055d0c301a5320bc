// Lets a stage use the checker and the analysis of the stage before. A safe change keeps what code throws and what its
// types are, so the answers for the old text hold for the new one, and only their offsets have to move.

import { ts } from 'ts-morph';
import { toNewOffset } from '../edits/apply.js';
import type { Change, Edit } from '../edits/change.js';
import { findAll } from '../edits/compiler-nodes.js';
import { indexLines } from '../edits/lines.js';
import type { Transform } from '../edits/transform.js';
import type { Place, Span } from '../files/place.js';
import { memoize } from '../maps.js';
import type { Draft, Layer, Revision } from './draft.js';
import type { ProgressListener } from './progress.js';
import { propose, type StageProposal } from './propose.js';
import type { Stage } from './stages.js';
import type { Workbench } from './workbench.js';

/** The top layer of a draft, if the workbench still has the analysis from below it and that still holds. */
export function layerToCarryOver(draft: Draft, bench: Workbench): Layer | undefined {
  const top = draft.layers.at(-1);
  const holds = top?.changes.every(({ safe, newFiles = [] }) => safe && newFiles.length === 0);
  return top && holds && bench.hasContextOf(top.below) ? top : undefined;
}

/** What `propose` would give for the draft. Only the files where the two stages meet need a checker for the new text. */
export async function proposeAcross(
  layer: Layer,
  stage: Stage,
  wanted: (file: ts.SourceFile) => boolean,
  { bench, draft, onProgress }: { bench: Workbench; draft: Draft; onProgress?: ProgressListener },
): Promise<StageProposal> {
  const { below, revisions } = layer;
  const trees = bench.treesOf(below).filter(wanted);
  const entangled = new Set(
    trees.filter((tree) => altersAwaits(tree, layer)).map(({ fileName }) => fileName),
  );
  const transforms = stage.transforms.map((transform) => sparingRemoved(transform, layer));
  const apart = trees.filter(({ fileName }) => !entangled.has(fileName));
  const old = await propose({ ...stage, transforms }, apart, bench.contextOf(below), { onProgress });

  const touched = old.changes.filter((change) => touches(change, revisions.get(change.file)));
  const redone = new Set([...entangled, ...touched.map(({ file }) => file)]);
  const linesIn = memoize((file: string) => movedLines(revisions.get(file)));
  const carried = <Item extends Place>(items: readonly Item[]): Item[] =>
    items.flatMap((item) => (redone.has(item.file) ? [] : { ...item, line: linesIn(item.file)(item.line) }));
  const result = {
    ...old,
    changes: carried(old.changes).map((change) => moved(change, revisions.get(change.file))),
    skipped: carried(old.skipped),
    findings: carried(old.findings),
    outOfScope: carried(old.outOfScope ?? []),
  };
  if (redone.size === 0) return result;

  const again = bench.treesOf(draft).filter(({ fileName }) => redone.has(fileName));
  const fresh = await propose(stage, again, bench.contextOf(draft), {});
  return {
    changes: [...result.changes, ...fresh.changes].sort(
      (a, b) => Number(a.file > b.file) - Number(a.file < b.file),
    ),
    skipped: [...result.skipped, ...fresh.skipped],
    findings: [...result.findings, ...fresh.findings],
    outOfScope: [...result.outOfScope, ...(fresh.outOfScope ?? [])],
    bugs: [...result.bugs, ...fresh.bugs],
  };
}

const meet = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

function isRemoved(node: ts.Node, { revisions }: Layer): boolean {
  const start = node.getStart();
  const edits = revisions.get(node.getSourceFile().fileName)?.edits ?? [];
  return edits.some((edit) => edit.start <= start && start < edit.end);
}

function sparingRemoved(transform: Transform, layer: Layer): Transform {
  return {
    ...transform,
    collectFacts: (file, context) => transform.collectFacts(file, context, (node) => !isRemoved(node, layer)),
  };
}

/** Whether the layer adds an await or an import, or takes away an await that another in its statement had to follow. */
function altersAwaits(tree: ts.SourceFile, layer: Layer): boolean {
  const edits = layer.revisions.get(tree.fileName)?.edits;
  if (!edits) return false;
  if (edits.some(({ text }) => /\bawait\b/.test(text))) return true;
  const awaits = findAll(tree, ts.isAwaitExpression);
  const holderOf = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isFunctionLike(each));
  const [removed, kept] = [true, false].map((is) => awaits.filter((node) => isRemoved(node, layer) === is));
  const holders = new Set(removed!.map(holderOf));
  return (
    kept!.some((node) => holders.has(holderOf(node))) ||
    (kept!.length > 0 &&
      layer.changes.some(({ file, imports = [] }) => file === tree.fileName && imports.length > 0))
  );
}

function touches({ edits, imports = [] }: Change, revision: Revision | undefined): boolean {
  const own = revision ? [...edits, ...imports.flatMap(({ names, toEdits }) => toEdits(names))] : [];
  return own.some((edit) => revision?.edits.some((other) => meet(edit, other)));
}

function moved(change: Change, revision: Revision | undefined): Change {
  if (!revision) return change;
  const move = (edit: Edit): Edit => ({
    ...edit,
    start: toNewOffset(revision.edits, edit.start),
    end: toNewOffset(revision.edits, edit.end),
  });
  return {
    ...change,
    edits: change.edits.map(move),
    imports: change.imports?.map((need) => ({ ...need, toEdits: (names) => need.toEdits(names).map(move) })),
  };
}

function movedLines(revision: Revision | undefined): (line: number) => number {
  if (!revision) return (line) => line;
  const [old, current] = [indexLines(revision.before), indexLines(revision.after)];
  return (line) => current.lineAt(toNewOffset(revision.edits, old.startOf(line)));
}
