// Joins the analysis and the audit, which builds on it.

import type { ts } from 'ts-morph';
import {
  assumptionsOf,
  ProjectAnalysis,
  type Edits,
  type Assumptions,
  type Taggable,
} from '../analysis/index.js';
import { EntryFinder } from '../audit/audit.js';
import type { AuditEntry } from '../audit/entry.js';
import { brokenContracts, defectsIn, findingOf } from '../audit/findings/findings.js';
import { withHandlerFailures } from '../audit/handler-failures.js';
import { toolsFor, type Tools } from '../audit/tools.js';
import type { Options } from '../config/options.js';
import type { Finding } from '../diagnostics/finding.js';
import type { ReportCache } from '../packages/stored-reports.js';
import type { Snapshot } from '../project/snapshot.js';

export class AuditedAnalysis extends ProjectAnalysis {
  readonly tools: Tools;
  private readonly audit: EntryFinder;
  private readonly searched = new WeakSet<ts.Statement>();

  constructor(
    private readonly snapshot: Snapshot,
    options: Options,
    cache?: ReportCache,
  ) {
    super(snapshot, options, cache);
    this.tools = toolsFor(snapshot, this.solver, this.chains, this.causes);
    this.audit = new EntryFinder(withHandlerFailures(this.tools, this.solver));
  }

  /** The entries that stand in this file, in source order. They depend on the whole project. */
  entriesIn(file: ts.SourceFile): AuditEntry[] {
    return this.audit.entriesIn(file);
  }

  /** After `findingsIn`: the statement's findings depend on code that its names do not lead to, such as its callers. */
  restsOnWholeProject(statement: ts.Statement): boolean {
    return this.searched.has(statement);
  }

  /** What a cache must watch besides the code that names lead to. */
  assumptions(edits?: Edits): Assumptions {
    return assumptionsOf(this.solver.lookup, this.snapshot, this.tools.tracer.namesSought, edits);
  }

  protected override furtherFindingsIn(statement: ts.Statement, taggables: readonly Taggable[]): Finding[] {
    const { tools } = this;
    const broken = taggables.flatMap((each) =>
      brokenContracts(tools, each, this.escapesOf(each.implementation)),
    );
    const { searches } = tools.tracer;
    const defects = defectsIn(tools, statement);
    if (tools.tracer.searches > searches) this.searched.add(statement);
    return [...broken, ...defects].map(findingOf);
  }
}
