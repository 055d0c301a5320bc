// The way into the analysis: joins the lookup, the rules and the solver, and turns cells into results.
// docs/analysis.md has the glossary and a worked example.

import type { ts } from 'ts-morph';
import type { Options } from '../config/options.js';
import type { Snapshot } from '../project/snapshot.js';
import type { ErrorCause } from '../diagnostics/error-cause.js';
import type { Finding } from '../diagnostics/finding.js';
import { Lookup } from './lookup/lookup.js';
import { groupBy, memoize } from '../maps.js';
import { calleeOf, isInvocationNode, topLevelStatementOf, walk } from '../syntax/nodes.js';
import { EVALUATION, REJECTION, type Path } from './model/path.js';
import { errorNames, escapesFrom, escapesOf, isError, outcomeOf } from './results/behaviour.js';
import { placeOf } from './results/chain-text.js';
import { Causes } from './results/causes.js';
import { Chains } from './results/chains.js';
import { causesByClass, explanationsOf } from './results/explanations.js';
import { plainErrors, uncaughtErrors, unprovenNever } from './results/findings.js';
import { taggablesIn, type Taggable } from './results/functions.js';
import { reportOn, type FunctionReport } from './results/function-report.js';
import { unknownCalls } from './results/unknown-calls.js';
import { wrappedHandlersIn } from './results/wrapped-handlers.js';
import type { ReportCache } from '../packages/stored-reports.js';
import { RULES } from './rules/rules.js';
import { outcomeSubject } from './rules/summaries.js';
import { scoutPackageCalls } from './scouting.js';
import { Solver } from './solver/solver.js';
import type { Analysis, ErrorChain, Focus, FunctionSummary, Rejections } from './summary.js';

/** Works on demand: a question solves only the part of the project that its answer depends on. */
export function createAnalysis(snapshot: Snapshot, options: Options, cache?: ReportCache): Analysis {
  return new ProjectAnalysis(snapshot, options, cache);
}

export class ProjectAnalysis implements Analysis {
  protected readonly solver: Solver;
  protected readonly chains: Chains;
  protected readonly causes: Causes;
  private readonly earlySolver: Solver;
  private readonly declarations = new WeakMap<FunctionSummary, Taggable>();
  protected readonly escapesOf = memoize((declaration: ts.Node) => escapesOf(this.solver, declaration));
  private readonly taggablesIn = memoize((file: ts.SourceFile) => taggablesIn(this.solver.lookup, file));

  constructor(snapshot: Snapshot, options: Options, cache?: ReportCache) {
    const lookup = new Lookup(snapshot, options, cache);
    lookup.packages.scout = () => scoutPackageCalls(lookup, snapshot.sources);
    this.solver = new Solver(lookup, RULES);
    this.earlySolver = new Solver(lookup, RULES, true);
    this.chains = new Chains(this.solver);
    this.causes = new Causes(this.solver);
  }

  functionsIn(file: ts.SourceFile): FunctionSummary[] {
    const listed = [...this.taggablesIn(file), ...wrappedHandlersIn(this.solver.lookup, file)];
    return listed
      .sort((a, b) => a.declaration.pos - b.declaration.pos)
      .map((taggable) => {
        const { declaration, implementation, name } = taggable;
        const escapes = this.escapesOf(implementation);
        const { passesThrough, complete } = outcomeOf(escapes);
        const summary: FunctionSummary = {
          file: file.fileName,
          line: placeOf(declaration).line,
          endLine: file.getLineAndCharacterOfPosition(declaration.end).line + 1,
          name,
          throws: errorNames(escapes.filter(({ channel }) => channel === 'throws')),
          rejects: errorNames(escapes.filter(({ channel }) => channel === 'rejects')),
          passesThrough,
          complete,
        };
        this.declarations.set(summary, taggable);
        return summary;
      });
  }

  causesOf(summary: FunctionSummary): ErrorCause[] {
    return causesByClass(this.causes, this.escapesOf(this.declarations.get(summary)!.implementation));
  }

  explain(summary: FunctionSummary): ErrorChain[] {
    return this.chainsOf(this.declarations.get(summary)!);
  }

  reportsIn(file: ts.SourceFile, focus: Focus = () => true): FunctionReport[] {
    const taggables = this.taggablesIn(file).filter(({ declaration }) => focus(declaration));
    return taggables.map((taggable) => ({
      ...reportOn(taggable, this.solver, this.chains, this.causes, this.escapesOf),
      chains: () => this.chainsOf(taggable),
    }));
  }

  findingsIn(files: readonly ts.SourceFile[], focus: Focus = () => true): Finding[] {
    const { solver } = this;
    const inFunction = (taggable: Taggable): Finding[] => {
      const escapes = this.escapesOf(taggable.implementation);
      return [
        ...uncaughtErrors(solver.lookup, this.chains, taggable, escapes),
        ...unprovenNever(solver.lookup, taggable, escapes),
      ];
    };
    const inStatement = (statement: ts.Statement, taggables: readonly Taggable[] = []): Finding[] => [
      ...taggables.flatMap(inFunction),
      ...plainErrors(solver.lookup, statement, taggables),
      ...(this.furtherFindingsIn?.(statement, taggables) ?? []),
      ...unknownCalls(
        solver,
        statement,
        taggables.flatMap(({ implementation }) => this.escapesOf(implementation)),
      ),
    ];
    return files.flatMap((file) => {
      const taggables = groupBy(this.taggablesIn(file), ({ declaration }) =>
        topLevelStatementOf(declaration),
      );
      return file.statements
        .filter(focus)
        .flatMap((statement) => inStatement(statement, taggables.get(statement)));
    });
  }

  calleeFilesOf(file: ts.SourceFile): string[] {
    const { symbols } = this.solver.lookup;
    const files = new Set<string>();
    walk(file, (node) => {
      const symbol = isInvocationNode(node) ? symbols.symbolAt(calleeOf(node)) : undefined;
      for (const callee of symbol ? symbols.declarationsOf(symbol).filter(symbols.hasSource) : [])
        files.add(callee.getSourceFile().fileName);
    });
    files.delete(file.fileName);
    return [...files].sort();
  }

  mayThrow(node: ts.Node): boolean {
    // The tags come next and need the full answers, so stopping early would be work done twice.
    return this.hasAnswers(this.solver, node, EVALUATION);
  }

  mayReject(expression: ts.Expression): boolean {
    return [this.earlySolver, this.solver].some((solver) => this.hasAnswers(solver, expression, REJECTION));
  }

  rejectionsOf(expression: ts.Expression): Rejections {
    const cell = this.solver.solve(outcomeSubject(this.solver.lookup, expression), REJECTION);
    const escapes = escapesFrom(cell, 'rejects');
    const classes = new Set(escapes.filter(isError).map(({ answer }) => answer.errorClass));
    return { ...outcomeOf(escapes), classes: [...classes] };
  }

  /** For those who build on the analysis. */
  protected furtherFindingsIn?(statement: ts.Statement, taggables: readonly Taggable[]): Finding[];

  private hasAnswers(solver: Solver, node: ts.Node, path: Path): boolean {
    return solver.solve(outcomeSubject(solver.lookup, node), path).answers.size > 0;
  }

  private chainsOf({ implementation }: Taggable): ErrorChain[] {
    return explanationsOf(this.chains, this.causes, this.escapesOf(implementation));
  }
}
