import type { ts } from 'ts-morph';
import { hashOf } from '../../files/hash.js';
import { memoizeWeakly } from '../../maps.js';

/** The top-level statements on a run of lines: what results are kept by, since they name only their line. */
export interface StatementBlock {
  /** The same for as long as its text is, wherever it moves. */
  key: string;
  pos: number;
  end: number;
  firstLine: number;
  lastLine: number;
}

export const blocksOf = memoizeWeakly((tree: ts.SourceFile): StatementBlock[] => {
  const lineAt = (offset: number): number => tree.getLineAndCharacterOfPosition(offset).line + 1;
  const spans: { pos: number; end: number }[] = [];
  for (const statement of [...tree.statements, tree.endOfFileToken]) {
    const last = spans.at(-1);
    if (last && lineAt(last.end) === lineAt(statement.getStart())) last.end = statement.end;
    else spans.push({ pos: statement.pos, end: statement.end });
  }
  const copies = new Map<string, number>();
  return spans.map(({ pos, end }) => {
    const hash = hashOf(tree.text.slice(pos, end)).slice(0, 12);
    copies.set(hash, (copies.get(hash) ?? 0) + 1);
    return { key: `${hash} ${copies.get(hash)}`, pos, end, firstLine: lineAt(pos), lastLine: lineAt(end) };
  });
});

export function holds(block: StatementBlock, node: ts.Node): boolean {
  return block.pos <= node.pos && node.end <= block.end;
}

export function blockOnLine(blocks: readonly StatementBlock[], line: number): StatementBlock | undefined {
  return blocks.find(({ lastLine }) => line <= lastLine);
}
