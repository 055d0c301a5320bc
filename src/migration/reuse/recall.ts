import type { ts } from 'ts-morph';
import { mayChangeSearches, stillHold, type Focus } from '../../analysis/index.js';
import type { Finding } from '../../diagnostics/finding.js';
import { emptyProposal, type Proposal } from '../../edits/change.js';
import { hashOf } from '../../files/hash.js';
import { absolute, relative } from '../../files/paths.js';
import { groupBy, memoizeWeakly } from '../../maps.js';
import type { Snapshot } from '../../project/snapshot.js';
import type { GuardedContext } from '../fact-context.js';
import { blockOnLine, blocksOf, holds, type StatementBlock } from './blocks.js';
import { CitedLines } from './cited-lines.js';
import type { UnitMemory } from './memory.js';
import type { Fragment } from './fragments.js';
import { fragmentsAffectedByEdits } from './spread.js';

const stateOf = memoizeWeakly((snapshot: Snapshot): Pick<UnitMemory, 'signature' | 'texts'> => {
  const { root, sources, program } = snapshot;
  const compiled = program.getSourceFiles().filter((tree) => !program.isSourceFileDefaultLibrary(tree));
  const files = [compiled, sources].map((trees) => trees.map(({ fileName }) => relative(root, fileName)));
  return {
    signature: hashOf(JSON.stringify([files, [...snapshot.unreadTexts().values()]])),
    texts: Object.fromEntries(sources.map(({ fileName, text }) => [relative(root, fileName), text])),
  };
});

/** Gives back the results of the last run for the code that no edit since can have affected. */
export class Recall {
  /** What the next run starts from. */
  readonly memory: UnitMemory;
  private readonly root: string;
  private readonly earlier: UnitMemory['results'] = {};
  private readonly edited: string[] = [];
  private readonly citedLines?: CitedLines;
  private readonly searchesHold: boolean = false;
  private readonly affected = new Map<string, Fragment[]>();

  constructor(
    private readonly context: GuardedContext,
    old: UnitMemory | undefined,
  ) {
    const snapshot = context.analysed();
    const state = stateOf(snapshot);
    this.root = snapshot.root;
    const changed = Object.entries(old?.texts ?? {}).filter(([name, text]) => state.texts[name] !== text);
    const oldTexts = new Map(changed.map(([name, text]) => [absolute(this.root, name), text]));
    const fragments = old?.signature === state.signature && fragmentsAffectedByEdits(oldTexts, snapshot);
    const edits = fragments
      ? { earlier: old.assumptions, affected: [...fragments].map(({ node }) => node) }
      : undefined;
    this.memory = { ...state, assumptions: context.analysis.assumptions(edits), results: {} };
    if (!fragments || !edits || !stillHold(edits.earlier, this.memory.assumptions)) return;
    this.earlier = old.results;
    this.searchesHold = !mayChangeSearches(edits);
    this.citedLines = new CitedLines(oldTexts, snapshot.sources);
    this.edited = [...oldTexts.keys()];
    this.affected = groupBy(fragments, ({ file }) => file);
  }

  /** For a result about a whole file. It must be plain data. */
  resultFor<Result>(topic: string, file: string, work: () => Result): Result {
    const { earlier, next } = this.entriesOf(topic, file);
    const known = this.affected.has(file) || this.edited.includes(file) ? undefined : earlier[''];
    const result = known === undefined ? work() : this.parse<Result>(known);
    next[''] = known ?? this.stringify(result);
    return result;
  }

  /** Only the absence of work is kept, since what a transform writes follows the habits of the whole project. */
  proposalFor(topic: string, tree: ts.SourceFile, work: (focus: Focus) => Proposal): Proposal {
    const { earlier, next } = this.entriesOf(topic, tree.fileName);
    const blocks = blocksOf(tree);
    const open = blocks.filter((block) => this.storedFor(block, tree, earlier) === undefined);
    const proposal = open.length > 0 ? work(focusOn(open)) : emptyProposal();
    const lines = [...proposal.changes, ...proposal.skipped, ...proposal.findings].map(({ line }) => line);
    // A file that cannot be handled is skipped at its first line, whichever part of it had the work.
    if (proposal.skipped.some(({ line }) => line === 1)) return proposal;
    const busy = new Set(lines.map((line) => blockOnLine(blocks, line)));
    for (const block of blocks) if (!busy.has(block)) next[block.key] = '';
    return proposal;
  }

  findingsFor(tree: ts.SourceFile, work: (focus: Focus) => Finding[]): Finding[] {
    const { earlier, next } = this.entriesOf('findings', tree.fileName);
    const blocks = blocksOf(tree);
    const hadSearched = (block: StatementBlock): boolean => searchKeyOf(block) in earlier;
    const open = blocks.filter(
      (block) =>
        this.storedFor(block, tree, earlier) === undefined || (hadSearched(block) && !this.searchesHold),
    );
    const found = groupBy(open.length > 0 ? work(focusOn(open)) : [], ({ line }) =>
      blockOnLine(blocks, line),
    );
    const hasSearched = (block: StatementBlock): boolean =>
      tree.statements.some((each) => holds(block, each) && this.context.analysis.restsOnWholeProject(each));
    const shifted = (findings: Finding[], by: number): Finding[] =>
      findings.map((each) => ({ ...each, line: each.line + by }));
    return blocks.flatMap((block) => {
      const stored = open.includes(block)
        ? this.stringify(shifted(found.get(block) ?? [], -block.firstLine))
        : this.storedFor(block, tree, earlier)!;
      next[block.key] = stored;
      if (open.includes(block) ? hasSearched(block) : hadSearched(block)) next[searchKeyOf(block)] = '';
      return shifted(this.parse(stored), block.firstLine);
    });
  }

  /** Undefined where the last run has no result that still holds. */
  private storedFor(
    block: StatementBlock,
    tree: ts.SourceFile,
    earlier: Record<string, string>,
  ): string | undefined {
    const stored = earlier[block.key];
    const isAffected = ({ node }: Fragment): boolean => node.getSourceFile() === tree && holds(block, node);
    if (stored === undefined || this.affected.get(tree.fileName)?.some(isAffected)) return undefined;
    return this.citedLines?.updated(stored, tree.fileName);
  }

  private entriesOf(topic: string, file: string): Record<'earlier' | 'next', Record<string, string>> {
    const key = `${topic} ${relative(this.root, file)}`;
    return { earlier: this.earlier[key] ?? {}, next: (this.memory.results[key] = {}) };
  }

  private stringify(value: unknown): string {
    return JSON.stringify(value, (key, each) => (key === 'file' ? relative(this.root, each) : each));
  }

  private parse<Value>(text: string): Value {
    return JSON.parse(text, (key, each) => (key === 'file' ? absolute(this.root, each) : each)) as Value;
  }
}

/** Marks a block whose findings rest on a search of the whole project. */
const searchKeyOf = ({ key }: StatementBlock): string => `searched ${key}`;

function focusOn(blocks: readonly StatementBlock[]): Focus {
  return (node) => blocks.some((block) => holds(block, node));
}
